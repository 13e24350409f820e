package dev.suffolk.engine.internal.sparse.verify;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.sparse.text.Pairs;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/**
 * The suffix implication graph of one round: a vertex is a short stretch of the text, and an edge a
 * pair of substrings of length m that start in two of them.
 *
 * <p>Vertices with under three edges are taken out, and their edges left to be compared. What
 * remains has a cycle of at most 2 log V + 1 edges, whose substrings overlap by at least 3m/4 all
 * the way round. If the others match, they carry the start of one edge's substring to its partner:
 * exactly there if the cycle is <em>lock-stepped</em>, and at a small shift, which must then be a
 * period, if it is <em>unlocked</em>. That edge is halved and taken out, and so on to the last.
 */
final class ImplicationGraph {
  private static final int NONE = -1;
  private static final int LONGEST_CYCLE = 2 * Integer.SIZE + 1;
  private static final int CYCLES_A_CHECK = 1 << 12;

  private final Edges edges;
  private final Periods periods;
  private final Span span;

  // For each end: its vertex, or NONE once its edge is out, and the next end of that vertex.
  private final RawArray vertexOf;
  private final RawArray nextEnd;

  // For each vertex: its first end, its degree, the last search that met it, and by which end.
  private final RawArray firstEnd;
  private final RawArray degree;
  private final RawArray metBy;
  private final RawArray metAt;
  private final RawArray queue;

  /** The end at which the cycle enters each of its edges. */
  private final int[] cycle = new int[LONGEST_CYCLE];

  private final int vertices;
  private int searches;
  private long lockSteppedCycles;
  private long unlockedCycles;

  ImplicationGraph(Arena arena, Edges edges, Periods periods, long textLength, Span span) {
    this.edges = edges;
    this.periods = periods;
    this.span = span;
    this.vertexOf = ints(arena, 2 * edges.count());
    this.vertices = placeEnds(stretch(textLength));
    this.nextEnd = ints(arena, 2 * edges.count());
    this.firstEnd = ints(arena, vertices);
    this.degree = ints(arena, vertices);
    this.metBy = ints(arena, vertices);
    this.metAt = ints(arena, vertices);
    this.queue = ints(arena, vertices);
    linkEnds();
  }

  long lockSteppedCycles() {
    return lockSteppedCycles;
  }

  long unlockedCycles() {
    return unlockedCycles;
  }

  void breakAllCycles() {
    for (int vertex = 0; vertex < vertices; vertex++) {
      prune(vertex);
    }
    for (int vertex = 0; vertex < vertices; vertex++) {
      while (get(degree, vertex) > 0) {
        breakCycle(findCycle(vertex));
        if (searches % CYCLES_A_CHECK == 0) {
          span.report(0);
        }
      }
    }
  }

  /** Returns the width of a vertex, at which no short cycle slips by more than m/4. */
  private long stretch(long textLength) {
    long narrowest = Math.max(1, periods.length / (4 * LONGEST_CYCLE));
    long mostVertices = Math.min(2L * edges.count(), textLength / narrowest + 1);
    return Math.max(1, periods.length / (4 * (2L * Pairs.bitLength(mostVertices) + 1)));
  }

  /** Gives the ends their vertices, from left to right, and returns how many there are. */
  private int placeEnds(long stretch) {
    try (Arena arena = new Arena()) {
      Pairs ends = new Pairs(arena, 2L * edges.count());
      int count = 0;
      for (int end = 0; end < 2 * edges.count(); end++) {
        vertexOf.set(end, NONE);
        long shift = edges.position(end ^ 1) - edges.position(end);
        if (Math.abs(shift) > periods.length / 4) {
          ends.set(count++, edges.position(end), end);
        } else if (shift > 0) {
          // Substrings that overlap this much are an unlocked cycle by themselves.
          edges.halve(end / 2);
          periods.add(edges.position(end), shift);
        }
      }
      ends.sort(count, span.workers());
      int vertex = NONE;
      long vertexEnd = 0;
      for (int i = 0; i < count; i++) {
        if (ends.key(i) >= vertexEnd) {
          vertex++;
          vertexEnd = ends.key(i) + stretch;
        }
        vertexOf.set(ends.item(i), vertex);
      }
      return vertex + 1;
    }
  }

  private void linkEnds() {
    for (int vertex = 0; vertex < vertices; vertex++) {
      firstEnd.set(vertex, NONE);
    }
    for (int end = 0; end < 2 * edges.count(); end++) {
      int vertex = get(vertexOf, end);
      if (vertex != NONE) {
        nextEnd.set(end, firstEnd.get(vertex));
        firstEnd.set(vertex, end);
        degree.set(vertex, degree.get(vertex) + 1);
      }
    }
  }

  /** Takes out a vertex if it has under three edges, and then those that this leaves so. */
  private void prune(int start) {
    int pending = 0;
    if (get(degree, start) < 3) {
      queue.set(pending++, start);
    }
    while (pending > 0) {
      int vertex = get(queue, --pending);
      for (int end = liveEnd(firstEnd, vertex); end != NONE; end = liveEnd(firstEnd, vertex)) {
        int neighbour = get(vertexOf, end ^ 1);
        remove(end);
        // Only its drop from three to two queues a vertex, so the queue has room.
        if (get(degree, neighbour) == 2) {
          queue.set(pending++, neighbour);
        }
      }
    }
  }

  /** Searches breadth first until an edge closes a cycle, and returns that cycle's length. */
  private int findCycle(int root) {
    searches++;
    meet(root, NONE, 0);
    for (int head = 0, tail = 1; ; head++) {
      int vertex = get(queue, head);
      for (int end = liveEnd(firstEnd, vertex); end != NONE; end = liveEnd(nextEnd, end)) {
        if (end != get(metAt, vertex)) {
          int neighbour = get(vertexOf, end ^ 1);
          if (get(metBy, neighbour) == searches) {
            return traceCycle(end);
          }
          meet(neighbour, end ^ 1, tail++);
        }
      }
    }
  }

  private void meet(int vertex, int end, int place) {
    metBy.set(vertex, searches);
    metAt.set(vertex, end);
    queue.set(place, vertex);
  }

  /** Goes over the closing edge, up the search tree, and down it to where it began. */
  private int traceCycle(int closing) {
    int near = get(vertexOf, closing);
    int far = get(vertexOf, closing ^ 1);
    int up = 0;
    int down = LONGEST_CYCLE;
    cycle[up++] = closing;
    for (int lead = level(far) - level(near); near != far; ) {
      if (lead > 0) {
        cycle[up++] = get(metAt, far);
        far = parent(far);
        lead--;
      } else {
        cycle[--down] = get(metAt, near) ^ 1;
        near = parent(near);
        lead++;
      }
    }
    System.arraycopy(cycle, down, cycle, up, LONGEST_CYCLE - down);
    return up + LONGEST_CYCLE - down;
  }

  private int level(int vertex) {
    return get(metAt, vertex) == NONE ? 0 : 1 + level(parent(vertex));
  }

  private int parent(int vertex) {
    return get(vertexOf, get(metAt, vertex) ^ 1);
  }

  /**
   * Follows a byte round the cycle, and halves the edge in which its offset is least. The start of
   * that edge's substring stays within every other's.
   */
  private void breakCycle(int length) {
    int chosen = cycle[0];
    long least = 0;
    long offset = 0;
    for (int i = 0; i < length; i++) {
      if (offset < least) {
        least = offset;
        chosen = cycle[i];
      }
      offset += edges.position(cycle[i] ^ 1) - edges.position(cycle[(i + 1) % length]);
    }
    edges.halve(chosen / 2);
    if (offset == 0) {
      lockSteppedCycles++;
    } else {
      unlockedCycles++;
      periods.add(edges.position(offset > 0 ? chosen : chosen ^ 1), Math.abs(offset));
    }
    int near = get(vertexOf, chosen);
    int far = get(vertexOf, chosen ^ 1);
    remove(chosen);
    prune(near);
    prune(far);
  }

  private void remove(int end) {
    for (int side = 0; side < 2; side++) {
      int vertex = get(vertexOf, end ^ side);
      degree.set(vertex, degree.get(vertex) - 1);
      vertexOf.set(end ^ side, NONE);
    }
  }

  /** Follows a link to the next end that is still in, and drops those that it passes. */
  private int liveEnd(RawArray links, int index) {
    int end = get(links, index);
    while (end != NONE && get(vertexOf, end) == NONE) {
      end = get(nextEnd, end);
    }
    links.set(index, end);
    return end;
  }

  private static int get(RawArray ints, int index) {
    return (int) ints.get(index);
  }

  private static RawArray ints(Arena arena, int length) {
    return RawArray.allocate(arena, length, Width.BITS_32);
  }
}
