/** Threads and progress for long work. Not API. */
@NullMarked
package dev.suffolk.engine.internal.work;

import org.jspecify.annotations.NullMarked;
