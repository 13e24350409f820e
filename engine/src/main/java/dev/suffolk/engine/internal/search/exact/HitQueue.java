package dev.suffolk.engine.internal.search.exact;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.job.CloseGuard;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the sorted {@link HitKeys keys} of each pattern in turn.
 *
 * <p>Neighbouring patterns with few hits are sorted on the heap, as a group and on all threads. A
 * pattern with many is sorted off the heap when its turn comes.
 */
public final class HitQueue {
  /** The most hits that a queue holds on the heap. */
  public static final int MOST_ON_HEAP = 1 << 17;

  private static final long[] NO_KEYS = {};

  private final CloseGuard guard;
  private final HitKeys[] patterns;
  private final long symbols;
  private final Resources resources;

  private int pattern = -1;
  private int groupStart;
  private long[][] group = {};
  private volatile @Nullable OffHeapKeys many;
  private long[] keys = NO_KEYS;
  private int next;

  public HitQueue(CloseGuard guard, HitKeys[] patterns, long symbols, Resources resources) {
    this.guard = guard;
    this.patterns = patterns;
    this.symbols = symbols;
    this.resources = resources;
  }

  /** Returns the number of hits of all patterns. */
  public long size() {
    long size = 0;
    for (HitKeys hits : patterns) {
      size += hits.count();
    }
    return size;
  }

  /** Moves to the next hit, and tells whether there is one. */
  public boolean advance() {
    while (next == keys.length) {
      if (!refill()) {
        return false;
      }
    }
    next++;
    return true;
  }

  public long key() {
    return keys[next - 1];
  }

  public int pattern() {
    return pattern;
  }

  public int patternLength() {
    return patterns[pattern].patternLength();
  }

  /** Frees the off-heap keys. Any thread may call it. */
  public void close() {
    OffHeapKeys held = many;
    if (held != null) {
      held.close();
    }
  }

  private boolean refill() {
    next = 0;
    keys = NO_KEYS;
    OffHeapKeys held = many;
    if (held != null && held.hasMore()) {
      keys = held.nextPiece();
      return true;
    }
    if (pattern + 1 == patterns.length) {
      return false;
    }
    HitKeys hits = patterns[++pattern];
    if (hits.count() > MOST_ON_HEAP) {
      many = guard.call(() -> OffHeapKeys.sorted(hits, symbols, resources));
      return true;
    }
    if (pattern >= groupStart + group.length) {
      guard.run(this::sortGroup);
    }
    keys = group[pattern - groupStart];
    return true;
  }

  private void sortGroup() {
    int end = pattern;
    long hits = 0;
    while (end < patterns.length && hits + patterns[end].count() <= MOST_ON_HEAP) {
      hits += patterns[end++].count();
    }
    List<HitKeys> members = Arrays.asList(patterns).subList(pattern, end);
    groupStart = pattern;
    group = HitGroup.sorted(members, (int) hits, symbols, resources.threads());
  }
}
