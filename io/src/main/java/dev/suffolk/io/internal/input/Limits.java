package dev.suffolk.io.internal.input;

/** The limits that docs/inputs.md states. */
final class Limits {
  static final int NAME_BYTES = 64 << 10;
  static final int JSON_DEPTH = 1000;
  static final int COMPRESSION_LAYERS = 4;

  /** Of a pattern or a line of ranges, which are held on the heap. */
  static final int QUERY_BYTES = 64 << 20;

  /** Of text that adds to no document, and so would never fill the sink. */
  static final long SKIPPED_BYTES = 2L << 30;

  private Limits() {}
}
