package dev.suffolk.bench.sparse;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The generated texts of these benchmarks, and positions in them. */
enum Sample {
  EQUAL,
  FIBONACCI,
  RANDOM;

  private static final int BLOCK = 1 << 16;

  Segment text(Arena arena, long length) {
    Segment text = arena.allocate(length);
    byte[] block = new byte[BLOCK];
    SplittableRandom random = new SplittableRandom(1);
    Arrays.fill(block, (byte) 'a');
    for (long from = 0; from < length && this != FIBONACCI; from += BLOCK) {
      if (this == RANDOM) {
        random.nextBytes(block);
        for (int i = 0; i < BLOCK; i++) {
          block[i] = (byte) ('a' + (block[i] & 3));
        }
      }
      text.putBytes(from, block, 0, (int) Math.min(BLOCK, length - from));
    }
    if (this == FIBONACCI) {
      text.putBytes(0, new byte[] {'a', 'b'}, 0, 2);
      for (long shorter = 1, longer = 2; longer < length; shorter = longer - shorter) {
        text.putBytes(longer, text.slice(0, Math.min(shorter, length - longer)));
        longer += shorter;
      }
    }
    return text;
  }

  /** Returns one random position in each of {@code count} equal stretches. */
  static IntArray positions(Arena arena, long length, long count) {
    SplittableRandom random = new SplittableRandom(2);
    IntArray positions = IntArray.allocate(arena, count, Width.forPositions(length));
    long stretch = length / count;
    for (long i = 0; i < count; i++) {
      positions.set(i, i * stretch + random.nextLong(stretch));
    }
    return positions;
  }
}
