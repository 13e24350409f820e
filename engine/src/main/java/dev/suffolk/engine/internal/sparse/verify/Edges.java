package dev.suffolk.engine.internal.sparse.verify;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/**
 * The pairs of substrings of one round of the verifier. Edge e has the ends 2e and 2e + 1, so that
 * {@code end ^ 1} is the other end.
 */
final class Edges {
  private final RawArray positions;
  private final RawArray halved;
  private int count;

  Edges(Arena arena, long capacity) {
    this.positions = RawArray.allocate(arena, 2 * capacity, Width.BITS_64);
    this.halved = RawArray.allocate(arena, capacity, Width.BITS_8);
  }

  int count() {
    return count;
  }

  void add(long left, long right) {
    positions.set(2L * count, left);
    positions.set(2L * count + 1, right);
    halved.set(count++, 0);
  }

  long position(int end) {
    return positions.get(end);
  }

  /** Notes that an edge's left half follows from other checks. */
  void halve(int edge) {
    halved.set(edge, 1);
  }

  boolean isHalved(int edge) {
    return halved.get(edge) != 0;
  }

  /** Replaces the edges by the right halves of those that were halved. */
  void keepRightHalves(long length) {
    int before = count;
    count = 0;
    for (int edge = 0; edge < before; edge++) {
      if (isHalved(edge)) {
        add(position(2 * edge) + length / 2, position(2 * edge + 1) + length / 2);
      }
    }
  }
}
