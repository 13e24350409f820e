/** Threads, progress, limits and closing. */
@NullMarked
package dev.suffolk.engine.internal.job;

import org.jspecify.annotations.NullMarked;
