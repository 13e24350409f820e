package dev.suffolk.arrays;

import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;

/**
 * The sorter and Algorithm 1 keep more than positions in a suffix array, so theirs may be wider.
 */
final class WorkingWidths {
  private WorkingWidths() {}

  /**
   * Returns a caller's width if it has 32 bits or more and holds a value, or else one that does.
   */
  static Width atLeast(Width given, long highest) {
    Width least = Width.forPositions(highest);
    return given.bits() < least.bits() ? least : given;
  }

  /** Copies entries to an array of another width. */
  static IntArray copy(IntArray source, IntArray target) {
    for (long i = 0; i < source.length(); i++) {
      target.set(i, source.get(i));
    }
    return target;
  }
}
