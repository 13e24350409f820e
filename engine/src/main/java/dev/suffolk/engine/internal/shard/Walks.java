package dev.suffolk.engine.internal.shard;

import dev.suffolk.engine.internal.work.Span;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Walks that one thread advances in lockstep, so that their cache misses overlap. */
final class Walks {
  static final int LANES = 128;

  private static final int BUFFER_BYTES = 1 << 14;

  /** Keeps the lanes' buffers from competing for the same few places in the cache. */
  private static final int PADDING = 64;

  private final IntArray earlier;
  private final Gaps gaps;
  private final int capacity;
  private final RawArray buffers;
  private final long[] froms;
  private final long[] positions;
  private final long[] ranks;
  private final int[] codes;
  private int active;

  @SuppressWarnings("UnusedVariable") // Stored so that the compiler keeps the loads.
  private long loaded;

  private Walks(Arena arena, IntArray earlier, List<Stretch> stretches, Gaps gaps) {
    long longest = stretches.stream().mapToLong(s -> s.to() - s.from()).max().orElse(0);
    this.earlier = earlier;
    this.gaps = gaps;
    this.capacity = (int) Math.min(BUFFER_BYTES / earlier.width().bytes(), longest / 2 + 1);
    this.active = stretches.size();
    this.buffers = RawArray.allocate(arena, bufferOf(active), earlier.width());
    this.froms = stretches.stream().mapToLong(Stretch::from).toArray();
    this.positions = stretches.stream().mapToLong(Stretch::to).toArray();
    this.ranks = stretches.stream().mapToLong(Stretch::rank).toArray();
    this.codes = new int[active];
  }

  /** Counts every suffix of the mapped text before a shard, on up to {@code threads} workers. */
  static void countAll(
      IntArray earlier, List<Stretch> stretches, Gaps gaps, int threads, Span span) {
    try (Arena arena = new Arena()) {
      Walks[] teams = new Walks[Math.min(threads, stretches.size())];
      for (int i = 0, size = stretches.size(); i < teams.length; i++) {
        List<Stretch> share =
            stretches.subList(i * size / teams.length, (i + 1) * size / teams.length);
        teams[i] = new Walks(arena, earlier, share, gaps);
      }
      AtomicLong done = new AtomicLong();
      while (done.get() < earlier.length()) {
        span.workers()
            .forEach(teams.length, (team, worker) -> done.addAndGet(teams[team].advance()));
        span.report((double) done.get() / earlier.length());
      }
    }
  }

  /** Takes each walk through a buffer of text, or until one ends. Returns the steps in all. */
  private long advance() {
    int steps = capacity;
    for (int lane = 0; lane < active; lane++) {
      steps = (int) Math.min(steps, positions[lane] - froms[lane]);
    }
    for (int lane = 0; lane < active; lane++) {
      positions[lane] -= steps;
      IntArray buffer = buffers.checked().slice(bufferOf(lane), bufferOf(lane) + steps);
      Paging.copy(earlier, positions[lane], buffer);
    }
    for (int offset = steps - 1; offset >= 0; offset--) {
      step(offset);
    }
    long taken = (long) steps * active;
    retire();
    return taken;
  }

  private void step(int offset) {
    for (int lane = 0; lane < active; lane++) {
      codes[lane] = (int) buffers.get(bufferOf(lane) + offset);
    }
    loaded += gaps.extend(ranks, codes, active);
  }

  private void retire() {
    int kept = 0;
    for (int lane = 0; lane < active; lane++) {
      if (positions[lane] > froms[lane]) {
        froms[kept] = froms[lane];
        positions[kept] = positions[lane];
        ranks[kept++] = ranks[lane];
      }
    }
    active = kept;
  }

  private long bufferOf(int lane) {
    return (long) lane * (capacity + PADDING);
  }
}
