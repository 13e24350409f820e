/** The threads, progress and room of one long piece of work. Not API. */
@NullMarked
package dev.suffolk.engine.internal.job;

import org.jspecify.annotations.NullMarked;
