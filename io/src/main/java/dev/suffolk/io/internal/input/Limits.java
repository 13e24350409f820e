package dev.suffolk.io.internal.input;

/** The limits that docs/inputs.md states. */
public final class Limits {
  public static final int NAME_BYTES = 64 << 10;
  public static final int JSON_DEPTH = 1000;
  public static final int COMPRESSION_LAYERS = 4;
  public static final int ARCHIVE_LAYERS = 4;

  /** Of binary padding after a compressed stream, besides zeros. */
  public static final int TRAILER_BYTES = 512;

  /** Of a pattern or a line of ranges, which are held on the heap. */
  public static final int QUERY_BYTES = 64 << 20;

  /** Of text that adds to no document, and so would never fill the sink. */
  public static final long SKIPPED_BYTES = 2L << 30;

  private Limits() {}
}
