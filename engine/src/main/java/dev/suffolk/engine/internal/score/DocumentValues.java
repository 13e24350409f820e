package dev.suffolk.engine.internal.score;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;

/** An off-heap list of documents, each with a number: its occurrences, or the bits of its score. */
public final class DocumentValues {
  private static final long UNCHECKED_BYTES = 64L << 20;

  private final IntArray documents;
  private final IntArray values;
  private long size;

  /** Makes room for some of a collection's documents, with values of up to {@code largest}. */
  public DocumentValues(Arena arena, long capacity, long collection, long largest) {
    this.documents = allocate(arena, capacity, Width.holding(collection));
    this.values = allocate(arena, capacity, Width.holding(largest));
  }

  /** Allocates memory for a query, and refuses it if it is large and can't be had. */
  public static IntArray allocate(Arena arena, long length, Width width) {
    long bytes = length * width.bytes();
    if (bytes > UNCHECKED_BYTES) {
      ResourceLimits.requireMemory(Resources.defaults(), "counting by document", bytes, 0, 0);
    }
    return IntArray.allocate(arena, length, width);
  }

  public long size() {
    return size;
  }

  public long document(long index) {
    return documents.get(index);
  }

  public long value(long index) {
    return values.get(index);
  }

  public void add(long document, long value) {
    set(size++, document, value);
  }

  void set(long index, long document, long value) {
    documents.set(index, document);
    values.set(index, value);
  }

  public long capacity() {
    return documents.length();
  }
}
