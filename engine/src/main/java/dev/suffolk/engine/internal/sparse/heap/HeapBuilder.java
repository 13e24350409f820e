package dev.suffolk.engine.internal.sparse.heap;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sparse.fingerprint.Checkpoints;
import dev.suffolk.engine.internal.sparse.fingerprint.KarpRabin;
import dev.suffolk.engine.internal.sparse.fingerprint.Tuning;
import dev.suffolk.engine.internal.sparse.text.Pairs;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/**
 * Builds a sparse position heap in O(N + b log b) time, after Section 7 of Bille et al.
 *
 * <p>Positions are inserted from right to left, each below the deepest node that spells a prefix of
 * its suffix. Nodes are hashed by the fingerprints of their paths. So that node is found by a walk
 * to a checkpoint of the text, a binary search over the later checkpoints, and a walk from the
 * last. Until they are laid out, nodes are numbered as they were inserted.
 */
final class HeapBuilder {
  private static final long ROOT = 0;
  private static final long LABELS = (1 << Text.SYMBOL_BITS) - 1;
  private static final int NODES_A_REPORT = 1 << 12;
  private static final int FEWEST_CHECKPOINTS = 1 << 12;

  private final Text text;
  private final KarpRabin hash;
  private final Checkpoints checkpoints;
  private final long[] jumpPowers;

  /** For each node, its parent and then its label. */
  private final RawArray edges;

  private final RawArray fingerprints;
  private final RawArray depths;

  /** Nodes by fingerprint, with linear probing. The root is never entered, so it means none. */
  private final RawArray table;

  private long deepest;

  // The insertion's place: a node, the length of its path, and the path's fingerprint.
  private long node;
  private long depth;
  private long fingerprint;

  private HeapBuilder(Arena arena, Text text, RawArray edges, Tuning tuning, Workers workers) {
    long nodes = edges.length();
    this.text = text;
    this.hash = new KarpRabin(tuning);
    this.checkpoints = new Checkpoints(arena, text, hash, 2 * nodes + FEWEST_CHECKPOINTS, workers);
    this.jumpPowers = new long[Pairs.bitLength(nodes / checkpoints.spacing)];
    this.edges = edges;
    this.fingerprints = RawArray.allocate(arena, nodes, Width.BITS_64);
    this.depths = RawArray.allocate(arena, nodes, Width.holding(nodes));
    this.table = RawArray.allocate(arena, 2 * nodes, Width.holding(nodes));
    for (int level = 0; level < jumpPowers.length; level++) {
      jumpPowers[level] = hash.basePower(checkpoints.spacing << level);
    }
  }

  static void fill(PositionHeap heap, Text text, IntArray rising, Tuning tuning, Workers workers) {
    long nodes = rising.length();
    if (nodes == 0) {
      return;
    }
    try (Arena arena = new Arena()) {
      RawArray edges = RawArray.allocate(arena, nodes, Width.BITS_64);
      try (Arena scratch = new Arena()) {
        new HeapBuilder(scratch, text, edges, tuning, workers).insertAll(rising, workers);
      }
      layOut(arena, edges, rising, heap, workers);
    }
  }

  private void insertAll(IntArray rising, Workers workers) {
    long nodes = rising.length();
    long document = text.documents() - 1;
    for (long added = 1; added < nodes; added++) {
      long position = rising.get(nodes - 1 - added);
      while (text.start(document) > position) {
        document--;
      }
      insert(added, position, text.end(document) - position);
      if (added % NODES_A_REPORT == 0) {
        workers.report((double) added / nodes);
      }
    }
  }

  private void insert(long added, long position, long length) {
    node = ROOT;
    depth = 0;
    fingerprint = 0;
    long aligned = checkpoints.toNext(position);
    walk(position, Math.min(length, aligned));
    if (depth == aligned) {
      jump(position, Math.min(length, deepest));
      walk(position, length);
    }
    int label = depth == length ? PositionHeap.END_LABEL : text.byteAt(position + depth);
    edges.set(added, edge(node, label));
    if (label != PositionHeap.END_LABEL) {
      enter(added, hash.append(fingerprint, label), depth + 1);
    }
  }

  /** Goes down a byte at a time. Edges are compared, so a collision can't lead it astray. */
  private void walk(long position, long most) {
    for (; depth < most; depth++) {
      int label = text.byteAt(position + depth);
      long longer = hash.append(fingerprint, label);
      long slot = firstSlot(longer);
      while (table.get(slot) != ROOT && edges.get(table.get(slot)) != edge(node, label)) {
        slot = nextSlot(slot);
      }
      if (table.get(slot) == ROOT) {
        return;
      }
      node = table.get(slot);
      fingerprint = longer;
    }
  }

  /** Goes down from a checkpoint to the last one that has a node, trusting fingerprints. */
  private void jump(long position, long most) {
    for (int level = jumpPowers.length - 1; level >= 0; level--) {
      long further = depth + (checkpoints.spacing << level);
      if (further <= most) {
        long excess = hash.minus(fingerprint, checkpoints.prefix(position + depth));
        long longer =
            hash.plus(
                hash.times(excess, jumpPowers[level]), checkpoints.prefix(position + further));
        long found = find(longer, further);
        if (found != ROOT) {
          node = found;
          depth = further;
          fingerprint = longer;
        }
      }
    }
  }

  private long find(long wanted, long wantedDepth) {
    for (long slot = firstSlot(wanted); ; slot = nextSlot(slot)) {
      long found = table.get(slot);
      if (found == ROOT
          || (fingerprints.get(found) == wanted && depths.get(found) == wantedDepth)) {
        return found;
      }
    }
  }

  private void enter(long added, long pathFingerprint, long pathLength) {
    long slot = firstSlot(pathFingerprint);
    while (table.get(slot) != ROOT) {
      slot = nextSlot(slot);
    }
    table.set(slot, added);
    fingerprints.set(added, pathFingerprint);
    depths.set(added, pathLength);
    deepest = Math.max(deepest, pathLength);
  }

  private long firstSlot(long key) {
    return Math.multiplyHigh(Tuning.mix(key) >>> 1, 2 * table.length());
  }

  private long nextSlot(long slot) {
    return slot + 1 == table.length() ? 0 : slot + 1;
  }

  private static long edge(long parent, int label) {
    return (parent << Text.SYMBOL_BITS) | label;
  }

  /**
   * Numbers the nodes in preorder. A parent was inserted before its children, so it comes first.
   */
  private static void layOut(
      Arena arena, RawArray edges, IntArray rising, PositionHeap heap, Workers workers) {
    long nodes = edges.length();
    Pairs byParent = new Pairs(arena, nodes - 1);
    RawArray below = RawArray.allocate(arena, nodes, Width.holding(nodes));
    for (long child = nodes - 1; child > ROOT; child--) {
      long parent = edges.get(child) >>> Text.SYMBOL_BITS;
      below.set(parent, below.get(parent) + below.get(child) + 1);
      byParent.set(child - 1, edges.get(child), child);
    }
    byParent.sort(nodes - 1, workers);
    heap.positions().set(0, rising.get(nodes - 1));
    heap.ends().set(0, nodes);
    heap.labels().set(0, 0);
    // The edges are no longer needed, so their array holds each node's next child's number.
    RawArray nextChild = edges;
    nextChild.set(ROOT, 1);
    for (long i = 0; i < nodes - 1; i++) {
      long parent = byParent.key(i) >>> Text.SYMBOL_BITS;
      long child = byParent.item(i);
      long number = nextChild.get(parent);
      long end = number + below.get(child) + 1;
      nextChild.set(parent, end);
      nextChild.set(child, number + 1);
      heap.positions().set(number, rising.get(nodes - 1 - child));
      heap.ends().set(number, end);
      heap.labels().set(number, byParent.key(i) & LABELS);
    }
  }
}
