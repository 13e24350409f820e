/** Suffix arrays, document arrays and their kin, on arrays that the caller supplies. */
@NullMarked
package dev.suffolk.arrays;

import org.jspecify.annotations.NullMarked;
