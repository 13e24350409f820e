package dev.suffolk.engine.internal.construct;

import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.rows.HeldRows;
import dev.suffolk.engine.internal.sort.SuffixSorter;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;

/** Sorts a text by induction, and holds it with its whole suffix array. */
final class InducedRows extends HeldRows {
  private final Arena arena = new Arena();
  private final IntArray text;
  private final long[] counts;
  private final IntArray sa;

  private InducedRows(
      IntArray text, long[] counts, Dimensions size, DocumentArrayMethod method, Job job) {
    super(size, method, job);
    this.text = text;
    this.counts = counts.clone();
    this.sa = IntArray.allocate(arena, text.length(), size.saWidth());
  }

  static InducedRows of(
      IntArray text, long[] counts, Dimensions size, DocumentArrayMethod method, Job job) {
    InducedRows rows = new InducedRows(text, counts, size, method, job);
    try {
      SuffixSorter.sort(text, counts.length, rows.sa, job.workers());
      return rows;
    } catch (RuntimeException | Error failure) {
      rows.close();
      throw failure;
    }
  }

  @Override
  public long[] counts() {
    return counts.clone();
  }

  @Override
  public IntArray text() {
    return text;
  }

  @Override
  public IntArray suffixArray() {

    return sa;
  }

  @Override
  public void close() {
    arena.close();
  }
}
