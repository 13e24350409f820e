package dev.suffolk.engine.internal.search.exact;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.concurrent.atomic.AtomicLong;

/** The keys of a pattern with very many hits, radix-sorted in native memory and read in pieces. */
final class OffHeapKeys {
  private static final int PIECE = 1 << 12;
  private static final int DIGIT_BITS = 11;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;
  private static final long UNCHECKED_BYTES = 16L << 20;
  private static final long ABANDONED_BYTES = 256L << 20;

  private static final Cleaner CLEANER = Cleaner.create();
  private static final AtomicLong HELD_BYTES = new AtomicLong();

  private final RawArray keys;
  private final Cleaner.Cleanable memory;
  private long next;
  private boolean closed;

  private OffHeapKeys(Arena arena, RawArray keys) {
    long bytes = keys.checked().segment().size();
    this.keys = keys;
    this.memory = CLEANER.register(this, releasing(arena, bytes));
    HELD_BYTES.addAndGet(bytes);
  }

  static OffHeapKeys sorted(HitKeys hits, long symbols, Resources resources) {
    Width width = Width.forPositions(2 * symbols);
    makeRoom(2 * hits.count() * width.bytes(), resources);
    Arena arena = new Arena();
    try (Arena scratch = new Arena()) {
      RawArray result = RawArray.allocate(arena, hits.count(), width);
      RawArray spare = RawArray.allocate(scratch, hits.count(), width);
      int bits = Long.SIZE - Long.numberOfLeadingZeros(2 * symbols);
      int passes = (bits + DIGIT_BITS - 1) / DIGIT_BITS;
      // Each pass changes sides, and the last must end in the result.
      RawArray[] sides = {result, spare};
      gather(hits, symbols, sides[passes & 1], resources.threads());
      long[][] counts = countDigits(sides[passes & 1], passes);
      for (int pass = 0; pass < passes; pass++) {
        int side = (passes - pass) & 1;
        scatter(sides[side], sides[side ^ 1], counts[pass], pass * DIGIT_BITS);
      }
      return new OffHeapKeys(arena, result);
    } catch (RuntimeException | Error failure) {
      arena.close();
      throw failure;
    }
  }

  synchronized boolean hasMore() {
    return next < keys.length();
  }

  /** Returns the next keys, and frees the memory after the last. */
  synchronized long[] nextPiece() {
    if (closed) {
      throw new IllegalStateException("the stream of hits is closed");
    }
    long[] piece = new long[(int) Math.min(PIECE, keys.length() - next)];
    try {
      for (int i = 0; i < piece.length; i++) {
        piece[i] = keys.get(next++);
      }
    } finally {
      Reference.reachabilityFence(this);
    }
    if (!hasMore()) {
      close();
    }
    return piece;
  }

  synchronized void close() {
    closed = true;
    memory.clean();
  }

  private static void makeRoom(long bytes, Resources resources) {
    // Streams dropped half-read make too little garbage to wake the collector that frees them.
    if (HELD_BYTES.get() > ABANDONED_BYTES + 16 * bytes) {
      System.gc();
    }
    if (bytes > UNCHECKED_BYTES) {
      ResourceLimits.requireMemory(resources, "sorting the hits", bytes, 0, 0);
    }
  }

  private static Runnable releasing(Arena arena, long bytes) {
    return () -> {
      arena.close();
      HELD_BYTES.addAndGet(-bytes);
    };
  }

  private static void gather(HitKeys hits, long symbols, RawArray target, int threads) {
    // Keys that are only copied don't repay the start of a thread.
    try (Workers workers = new Workers(hits.locator() == null ? 1 : threads)) {
      workers.forRanges(
          hits.count(),
          PIECE,
          (from, to, worker) -> {
            long[] piece = new long[(int) (to - from)];
            hits.read(from, piece, piece.length, symbols);
            target.write(from, piece.length, piece);
          });
    }
  }

  /** Returns how often each digit occurs in each pass. */
  private static long[][] countDigits(RawArray keys, int passes) {
    long[][] counts = new long[passes][DIGIT_MASK + 1];
    for (long i = 0, length = keys.length(); i < length; i++) {
      Interruption.checkAt(i);
      long key = keys.get(i);
      for (int pass = 0; pass < passes; pass++) {
        counts[pass][(int) (key >>> (pass * DIGIT_BITS)) & DIGIT_MASK]++;
      }
    }
    return counts;
  }

  private static void scatter(RawArray source, RawArray target, long[] counts, int shift) {
    long[] next = new long[counts.length];
    for (int digit = 1; digit < next.length; digit++) {
      next[digit] = next[digit - 1] + counts[digit - 1];
    }
    for (long i = 0, length = source.length(); i < length; i++) {
      Interruption.checkAt(i);
      long key = source.get(i);
      target.set(next[(int) (key >>> shift) & DIGIT_MASK]++, key);
    }
  }
}
