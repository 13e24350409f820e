/** Sorted sequences that need no bitvector. */
@NullMarked
package dev.suffolk.engine.internal.succinct.sequence;

import org.jspecify.annotations.NullMarked;
