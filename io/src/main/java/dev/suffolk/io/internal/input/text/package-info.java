/** Scanning a stream line by line. */
@NullMarked
package dev.suffolk.io.internal.input.text;

import org.jspecify.annotations.NullMarked;
