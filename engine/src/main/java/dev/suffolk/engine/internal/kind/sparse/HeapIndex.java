package dev.suffolk.engine.internal.kind.sparse;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.sparse.fingerprint.Tuning;
import dev.suffolk.engine.internal.sparse.heap.PositionHeap;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.IntArray;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * The sparse index that stores a position heap. It finds k occurrences of m bytes in O(m^2 + k).
 */
public final class HeapIndex extends SparseIndex {

  static final String HEAP = "heap";

  private static final long NONE = -1;

  private final PositionHeap heap;

  public HeapIndex(StoredIndex stored, Catalog catalog) {
    super(stored, catalog);
    PartReader part = stored.part(HEAP);
    this.heap =
        new PositionHeap(part.readArray(count), part.readArray(count), part.readArray(count));
  }

  @Override
  public Map<String, Integer> widths() {
    Map<String, Integer> widths = super.widths();
    widths.put(HEAP, heap.positions().width().bits());
    return widths;
  }

  /** A node above the pattern's end may match, and is compared. Those from there down all do. */
  @Override
  Matches find(Probe probe) {
    byte[] pattern = probe.pattern();
    LongStream.Builder onPath = LongStream.builder();
    long node = heap.size() == 0 ? NONE : 0;
    for (int depth = 0; depth < pattern.length && node != NONE; depth++) {
      long position = heap.positions().get(node);
      if (probe.compare(position, depth) == 0) {
        onPath.add(position);
      }
      node = child(node, pattern[depth] & 0xFF);
    }
    IntArray subtree =
        node == NONE
            ? heap.positions().slice(0, 0)
            : heap.positions().slice(node, heap.ends().get(node));
    return new Found(subtree, onPath.build().toArray());
  }

  /** Labels rise, so no more children than the label's value can come before it. */
  private long child(long node, int label) {
    long child = node + 1;
    long end = heap.ends().get(node);
    for (int passed = 0; passed <= label && child < end; passed++) {
      if (heap.labels().get(child) >= label) {
        return heap.labels().get(child) == label ? child : NONE;
      }
      child = heap.ends().get(child);
    }
    return NONE;
  }

  @Override
  RowArray rows(IndexArray which, Job job) {
    throw new BadInputException(
        "a position heap has no arrays; 'suffolk sparse --kind array' makes an index that does");
  }

  @Override
  IntArray positions() {
    return heap.positions();
  }

  @Override
  String positionsPart() {
    return HEAP;
  }

  @Override
  void verifyStructure(Text text, Job job) {
    if (!heap.isRight(text, Tuning.seeded(0), job.workers())) {
      throw stored.part(HEAP).corrupt("it is not the heap of its positions");
    }
  }
}
