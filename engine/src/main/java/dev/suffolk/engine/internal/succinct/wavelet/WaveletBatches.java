package dev.suffolk.engine.internal.succinct.wavelet;

import static dev.suffolk.engine.internal.succinct.wavelet.TreeShape.NO_LEAF;
import static dev.suffolk.engine.internal.succinct.wavelet.TreeShape.ROOT;

import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.engine.internal.succinct.bits.LaneArrays;
import dev.suffolk.engine.internal.succinct.bitvector.AbstractBitVector;
import java.util.Arrays;
import java.util.Objects;

/**
 * Moves many checked queries through a wavelet tree together, with one bitvector batch a level.
 *
 * <p>A lane stays <em>active</em> until it reaches its leaf, or for select the root.
 */
final class WaveletBatches {
  private final TreeShape shape;
  private final AbstractBitVector bits;

  WaveletBatches(TreeShape shape, AbstractBitVector bits) {
    this.shape = shape;
    this.bits = bits;
  }

  void getAndRank(long[] positions, long[] symbols, long[] ranks, int count) {
    LaneArrays lanes = LaneArrays.ofThread();
    for (int done = 0, size; done < count; done += size) {
      size = Math.min(LaneArrays.COUNT, count - done);
      System.arraycopy(positions, done, lanes.cursors, 0, size);
      for (int i = 0; i < size; i++) {
        lanes.active[i] = i;
        lanes.nodes[i] = ROOT;
      }
      descend(lanes, size, 1);
      for (int i = 0; i < size; i++) {
        lanes.symbols[i] = shape.leastSymbol(lanes.nodes[i]);
      }
      System.arraycopy(lanes.symbols, 0, symbols, done, size);
      System.arraycopy(lanes.cursors, 0, ranks, done, size);
      findLeafStarts(lanes, size);
      for (int i = 0; i < size; i++) {
        ranks[done + i] -= lanes.starts[i];
      }
    }
  }

  void rank(long[] symbols, long[] positions, long[] ranks, int count) {
    LaneArrays lanes = LaneArrays.ofThread();
    for (int done = 0, size; done < count; done += size) {
      size = Math.min(LaneArrays.COUNT, count - done);
      System.arraycopy(symbols, done, lanes.symbols, 0, size);
      findLeafStarts(lanes, size);
      System.arraycopy(positions, done, lanes.cursors, 0, size);
      descendToSymbols(lanes, size);
      for (int i = 0; i < size; i++) {
        ranks[done + i] = lanes.cursors[i] - lanes.starts[i];
      }
    }
  }

  /** Both ends of a range descend together, in the cursor and the end of one lane. */
  void rankRange(long[] symbols, long[] froms, long[] tos, int count) {
    LaneArrays lanes = LaneArrays.ofThread();
    for (int done = 0, size; done < count; done += size) {
      size = Math.min(LaneArrays.COUNT / 2, count - done);
      System.arraycopy(symbols, done, lanes.symbols, 0, size);
      findLeafStarts(lanes, size);
      System.arraycopy(froms, done, lanes.cursors, 0, size);
      System.arraycopy(tos, done, lanes.ends, 0, size);
      for (int active = startAtRoot(lanes, size); active > 0; ) {
        bits.probe(lanes, askBothEnds(lanes, active));
        active = stepRangesDown(lanes, active);
      }
      for (int i = 0; i < size; i++) {
        froms[done + i] = lanes.cursors[i] - lanes.starts[i];
        tos[done + i] = lanes.ends[i] - lanes.starts[i];
      }
    }
  }

  void select(long[] symbols, long[] ranks, long[] positions, int count) {
    LaneArrays lanes = LaneArrays.ofThread();
    for (int done = 0, size; done < count; done += size) {
      size = Math.min(LaneArrays.COUNT, count - done);
      System.arraycopy(symbols, done, lanes.symbols, 0, size);
      findLeafStarts(lanes, size);
      findLeafEnds(lanes, size);
      for (int i = 0; i < size; i++) {
        long occurrences = lanes.cursors[i] - lanes.starts[i];
        lanes.cursors[i] = lanes.starts[i] + Objects.checkIndex(ranks[done + i], occurrences);
        lanes.nodes[i] = shape.leaf(lanes.symbols[i]);
        lanes.active[i] = i;
      }
      ascend(lanes, size);
      System.arraycopy(lanes.cursors, 0, positions, done, size);
    }
  }

  /** Returns the number of queries. A range of at most one bit needs none for its end. */
  private static int askBothEnds(LaneArrays lanes, int active) {
    int asked = 0;
    for (int i = 0; i < active; i++) {
      int lane = lanes.active[i];
      lanes.queries[asked++] = lanes.cursors[lane];
      lanes.queries[asked] = lanes.ends[lane];
      asked += (int) isWide(lanes.ends[lane] - lanes.cursors[lane]);
    }
    return asked;
  }

  private int stepRangesDown(LaneArrays lanes, int active) {
    int kept = 0;
    for (int i = 0, answered = 0; i < active; i++) {
      int lane = lanes.active[i];
      long width = lanes.ends[lane] - lanes.cursors[lane];
      long atStart = lanes.queries[answered++];
      long atEnd = Bits.choose(isWide(width), lanes.queries[answered], atStart + width);
      answered += (int) isWide(width);
      long child = shape.leftChild(lanes.nodes[lane]) + (lanes.paths[lane] & 1);
      lanes.ends[lane] = shape.step(child, lanes.ends[lane], atEnd >>> 1);
      kept = moveDown(lanes, lane, child, atStart, kept);
    }
    return kept;
  }

  private static long isWide(long width) {
    return (1 - width) >>> 63;
  }

  /** Stores the first cursor of each lane's symbol in its start. */
  private void findLeafStarts(LaneArrays lanes, int size) {
    Arrays.fill(lanes.cursors, 0, size, 0);
    if (!(shape instanceof CodeTree)) {
      descendToSymbols(lanes, size);
    }
    System.arraycopy(lanes.cursors, 0, lanes.starts, 0, size);
  }

  /** Moves each lane's cursor past the last occurrence of its symbol. */
  private void findLeafEnds(LaneArrays lanes, int size) {
    if (shape instanceof CodeTree tree) {
      for (int i = 0; i < size; i++) {
        lanes.cursors[i] = tree.count(lanes.symbols[i]);
      }
    } else {
      Arrays.fill(lanes.cursors, 0, size, shape.length());
      descendToSymbols(lanes, size);
    }
  }

  private void descendToSymbols(LaneArrays lanes, int size) {
    descend(lanes, startAtRoot(lanes, size), 0);
  }

  /** Returns the number of lanes that have a way to go. A symbol with no leaf has rank 0. */
  private int startAtRoot(LaneArrays lanes, int size) {
    int active = 0;
    for (int i = 0; i < size; i++) {
      if (shape.leaf(lanes.symbols[i]) == NO_LEAF) {
        lanes.cursors[i] = 0;
        lanes.ends[i] = 0;
      } else {
        lanes.nodes[i] = ROOT;
        lanes.paths[i] = shape.path(lanes.symbols[i]);
        lanes.active[active++] = i;
      }
    }
    return shape.isLeaf(ROOT) ? 0 : active;
  }

  /** Takes lanes from the root to leaves: by their own bits if {@code follow}, else by paths. */
  private void descend(LaneArrays lanes, int count, long follow) {
    for (int active = shape.isLeaf(ROOT) ? 0 : count; active > 0; ) {
      for (int i = 0; i < active; i++) {
        lanes.queries[i] = lanes.cursors[lanes.active[i]];
      }
      bits.probe(lanes, active);
      active = stepDown(lanes, active, follow);
    }
  }

  private int stepDown(LaneArrays lanes, int active, long follow) {
    int kept = 0;
    for (int i = 0; i < active; i++) {
      int lane = lanes.active[i];
      long probe = lanes.queries[i];
      long turn = Bits.choose(follow, probe, lanes.paths[lane]) & 1;
      kept = moveDown(lanes, lane, shape.leftChild(lanes.nodes[lane]) + turn, probe, kept);
    }
    return kept;
  }

  /** Moves a lane to a child, and adds it to those kept active unless that is a leaf. */
  private int moveDown(LaneArrays lanes, int lane, long child, long probe, int kept) {
    lanes.paths[lane] >>>= 1;
    lanes.nodes[lane] = child;
    lanes.cursors[lane] = shape.step(child, lanes.cursors[lane], probe >>> 1);
    lanes.active[kept] = lane;
    return kept + shape.innerCount(child);
  }

  private void ascend(LaneArrays lanes, int count) {
    for (int active = shape.isLeaf(ROOT) ? 0 : count; active > 0; ) {
      for (int i = 0; i < active; i++) {
        long node = lanes.nodes[lanes.active[i]];
        lanes.queries[i] = 2 * (lanes.cursors[lanes.active[i]] - shape.offset(node)) + (node & 1);
      }
      bits.select(lanes, active);
      active = stepUp(lanes, active);
    }
  }

  private int stepUp(LaneArrays lanes, int active) {
    int kept = 0;
    for (int i = 0; i < active; i++) {
      int lane = lanes.active[i];
      long parent = shape.parent(lanes.nodes[lane]);
      lanes.cursors[lane] = lanes.queries[i];
      lanes.nodes[lane] = parent;
      lanes.active[kept] = lane;
      kept += (int) ((ROOT - parent) >>> 63);
    }
    return kept;
  }
}
