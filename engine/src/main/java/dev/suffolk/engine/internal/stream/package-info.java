/** Passes over a stored text and suffix array that hold only a piece of them at a time. */
@NullMarked
package dev.suffolk.engine.internal.stream;

import org.jspecify.annotations.NullMarked;
