package dev.suffolk;

/** Which hits {@link Index#locate(byte[], LocateOptions)} returns. Immutable. */
public final class LocateOptions {
  private static final LocateOptions DEFAULTS = new LocateOptions(Long.MAX_VALUE, false);

  private final long limit;
  private final boolean bothStrands;

  private LocateOptions(long limit, boolean bothStrands) {
    this.limit = limit;
    this.bothStrands = bothStrands;
  }

  /** Returns the options for every hit of the pattern as it is given. */
  public static LocateOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Returns these options for at most {@code limit} hits a pattern, which need not be its first.
   */
  public LocateOptions withLimit(long limit) {
    if (limit < 0) {
      throw new IllegalArgumentException("the limit must not be negative: " + limit);
    }
    return new LocateOptions(limit, bothStrands);
  }

  /** Returns these options with or without the hits of the pattern's reverse complement. */
  public LocateOptions withBothStrands(boolean bothStrands) {
    return new LocateOptions(limit, bothStrands);
  }

  /** Returns the most hits a pattern, both strands together. */
  public long limit() {
    return limit;
  }

  /** Tells whether the reverse complement is searched too. */
  public boolean bothStrands() {
    return bothStrands;
  }
}
