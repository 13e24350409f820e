package dev.suffolk.engine.internal.sparse.sort;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sparse.text.Pairs;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;

/** Lists of positions as sets. */
public final class Positions {
  private Positions() {}

  /** Returns a list's positions, none negative, in rising order and without repeats. */
  public static IntArray distinct(Arena arena, IntArray list, Width width, Workers workers) {
    try (Arena scratch = new Arena()) {
      Pairs sorted = sorted(scratch, list, workers);
      long count = 0;
      for (long i = 0; i < sorted.length(); i++) {
        if (count == 0 || sorted.key(i) != sorted.key(count - 1)) {
          sorted.setKey(count++, sorted.key(i));
        }
      }
      IntArray distinct = IntArray.allocate(arena, count, width);
      copy(sorted, distinct);
      return distinct;
    }
  }

  static void sortInPlace(IntArray list, Workers workers) {
    try (Arena scratch = new Arena()) {
      copy(sorted(scratch, list, workers), list);
    }
  }

  private static Pairs sorted(Arena arena, IntArray list, Workers workers) {
    Pairs pairs = new Pairs(arena, list.length());
    for (long i = 0; i < list.length(); i++) {
      pairs.setKey(i, list.get(i));
    }
    pairs.sort(list.length(), workers);
    return pairs;
  }

  private static void copy(Pairs pairs, IntArray target) {
    for (long i = 0; i < target.length(); i++) {
      target.set(i, pairs.key(i));
    }
  }
}
