package dev.suffolk.engine.internal.kind.sparse;

import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.memory.IntArray;

/** Occurrences: a range of a stored array of positions, after some that were found one by one. */
final class Found implements Matches {
  private final long[] singles;
  private final IntArray range;

  Found(IntArray range, long... singles) {
    this.singles = singles;
    this.range = range;
  }

  @Override
  public long count() {
    return singles.length + range.length();
  }

  @Override
  public void positions(long first, long[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      long index = first + i - from;
      out[i] = index < singles.length ? singles[(int) index] : range.get(index - singles.length);
    }
  }
}
