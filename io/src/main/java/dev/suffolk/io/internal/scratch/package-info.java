/** Temporary files that are read and written at any offset, and take no resident memory. */
@NullMarked
package dev.suffolk.io.internal.scratch;

import org.jspecify.annotations.NullMarked;
