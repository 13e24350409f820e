package dev.suffolk;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which matches {@link Index#match} returns. Immutable. */
public final class MatchOptions {
  private static final MatchOptions DEFAULTS = new MatchOptions(19, false);

  private final int minLength;
  private final boolean bothStrands;

  private MatchOptions(int minLength, boolean bothStrands) {
    this.minLength = minLength;
    this.bothStrands = bothStrands;
  }

  /** Returns the options for matches of at least 19 bytes, with the documents as they are. */
  public static MatchOptions defaults() {
    return DEFAULTS;
  }

  /** Returns these options with another least length, which must be positive. */
  public MatchOptions withMinLength(int minLength) {
    if (minLength < 1) {
      throw new IllegalArgumentException("the least length must be positive, not " + minLength);
    }
    return new MatchOptions(minLength, bothStrands);
  }

  /**
   * Returns these options with or without the documents' reverse complements. With them, T and U
   * are one base.
   */
  public MatchOptions withBothStrands(boolean bothStrands) {
    return new MatchOptions(minLength, bothStrands);
  }

  /** Returns the least length of a match. */
  public int minLength() {
    return minLength;
  }

  /** Tells whether a range may occur as its reverse complement. */
  public boolean bothStrands() {
    return bothStrands;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MatchOptions that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return "MatchOptions[minLength=%s, bothStrands=%s]".formatted(minLength, bothStrands);
  }

  private List<?> fields() {
    return List.of(minLength, bothStrands);
  }
}
