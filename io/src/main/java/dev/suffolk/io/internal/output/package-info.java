/** Writes results to files, compressed where their names ask for it. */
@NullMarked
package dev.suffolk.io.internal.output;

import org.jspecify.annotations.NullMarked;
