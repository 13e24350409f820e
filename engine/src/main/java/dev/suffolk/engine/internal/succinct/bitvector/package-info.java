/** Bitvectors with rank and select, and the Elias-Fano sequence that one of them rests on. */
@NullMarked
package dev.suffolk.engine.internal.succinct.bitvector;

import org.jspecify.annotations.NullMarked;
