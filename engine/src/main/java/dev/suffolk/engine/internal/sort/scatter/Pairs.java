package dev.suffolk.engine.internal.sort.scatter;

import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.internal.RawArray;

/**
 * The starts of all phrases in the order of their suffixes, each with the number of the phrase that
 * ends there. The two lie apart, because most passes read only the numbers.
 */
record Pairs(Records phrases, RawArray positions, int positionBits) {
  long count() {
    return positions.length();
  }

  long phrase(long index) {
    return phrases.get(index);
  }

  /** The text's first phrase follows the terminator, which ends at the text's length. */
  long position(long index) {
    return phrase(index) == Symbols.TERMINATOR ? 0 : positions.get(index);
  }
}
