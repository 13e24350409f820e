/** The input formats: telling them apart, and reading each. */
@NullMarked
package dev.suffolk.io.internal.input.format;

import org.jspecify.annotations.NullMarked;
