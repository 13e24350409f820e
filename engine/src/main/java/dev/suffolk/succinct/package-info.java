/** Bitvectors, integer sequences, wavelet trees and range minimum, compressed and off-heap. */
@NullMarked
package dev.suffolk.succinct;

import org.jspecify.annotations.NullMarked;
