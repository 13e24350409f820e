package dev.suffolk.engine.internal.query;

import dev.suffolk.engine.internal.index.Matches;
import java.util.Objects;

/**
 * One pattern's hits, unsorted. A hit's key is twice its position, plus 1 on the reverse strand, so
 * keys sort by document, start and strand.
 */
public final class HitKeys {
  private final Matches forward;
  private final Matches reverse;
  private final long count;
  private final int patternLength;

  HitKeys(Matches forward, Matches reverse, long limit, int patternLength) {
    this.forward = forward;
    this.reverse = reverse;
    this.count = Math.min(limit, forward.count() + reverse.count());
    this.patternLength = patternLength;
  }

  public static long position(long key) {
    return key >>> 1;
  }

  public static boolean isReverse(long key) {
    return (key & 1) != 0;
  }

  long count() {
    return count;
  }

  int patternLength() {
    return patternLength;
  }

  /** Fills {@code keys[0, length)} from the {@code first} hit on. All are below twice symbols. */
  void read(long first, long[] keys, int length, long symbols) {
    int forwards = (int) Math.max(0, Math.min(length, forward.count() - first));
    if (forwards > 0) {
      forward.positions(first, keys, 0, forwards);
    }
    if (forwards < length) {
      reverse.positions(first + forwards - forward.count(), keys, forwards, length);
    }
    for (int i = 0; i < length; i++) {
      keys[i] = Objects.checkIndex(keys[i], symbols) << 1 | (i < forwards ? 0 : 1);
    }
  }
}
