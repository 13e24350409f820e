package dev.suffolk.engine.internal.sort.induce;

/** Suffixes that a piece of rows induces, read but not yet written to their buckets. */
final class InducedBatch {
  final long[] symbols;
  final long[] entries;
  int count;

  InducedBatch(int capacity) {
    this.symbols = new long[capacity];
    this.entries = new long[capacity];
  }
}
