package dev.suffolk;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What counts as a hit of a pattern, and which hits are returned. Immutable. */
public final class LocateOptions {
  private static final LocateOptions DEFAULTS =
      new LocateOptions(Long.MAX_VALUE, false, false, 0, 0, false);

  private final long limit;
  private final boolean bothStrands;
  private final boolean iupac;
  private final int mismatches;
  private final int edits;
  private final boolean alignments;

  private LocateOptions(
      long limit,
      boolean bothStrands,
      boolean iupac,
      int mismatches,
      int edits,
      boolean alignments) {
    this.limit = limit;
    this.bothStrands = bothStrands;
    this.iupac = iupac;
    this.mismatches = mismatches;
    this.edits = edits;
    this.alignments = alignments;
  }

  /** Returns the options for every hit of the pattern as it is given. */
  public static LocateOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Returns these options for at most {@code limit} hits a pattern, which need not be its first.
   */
  public LocateOptions withLimit(long limit) {
    requireNotNegative("the limit", limit);
    return new LocateOptions(limit, bothStrands, iupac, mismatches, edits, alignments);
  }

  /**
   * Returns these options with or without the hits of the pattern's reverse complement. With them,
   * T and U are one base.
   */
  public LocateOptions withBothStrands(boolean bothStrands) {
    return new LocateOptions(limit, bothStrands, iupac, mismatches, edits, alignments);
  }

  /**
   * Returns these options with or without IUPAC's ambiguity codes. With them, a letter of the
   * pattern matches itself and the bases that it stands for, and T and U are one base.
   */
  public LocateOptions withIupac(boolean iupac) {
    return new LocateOptions(limit, bothStrands, iupac, mismatches, edits, alignments);
  }

  /**
   * Returns these options for every place where at most so many bytes differ, in place of any
   * edits. Each pattern must be longer than that.
   */
  public LocateOptions withMismatches(int most) {
    requireNotNegative("the number of mismatches", most);
    return new LocateOptions(limit, bothStrands, iupac, most, 0, alignments);
  }

  /**
   * Returns these options for at most so many substitutions, insertions and deletions, in place of
   * any mismatches. Each pattern must be longer than that.
   *
   * <p>One place gives one hit. Let {@code c(e)} be the least edit distance between the pattern and
   * a piece of the document that ends at {@code e}. A hit ends at the last {@code e} of each run of
   * equal {@code c(e) <= most} that has no lower neighbour, and is the shortest piece with that
   * distance. With 0 edits the search is exact.
   */
  public LocateOptions withEdits(int most) {
    requireNotNegative("the number of edits", most);
    return new LocateOptions(limit, bothStrands, iupac, 0, most, alignments);
  }

  /** Returns these options with or without each hit's {@link Hit#text} and {@link Hit#cigar}. */
  public LocateOptions withAlignments(boolean alignments) {
    return new LocateOptions(limit, bothStrands, iupac, mismatches, edits, alignments);
  }

  /** Returns the most hits a pattern, both strands together. */
  public long limit() {
    return limit;
  }

  /** Tells whether the reverse complement is searched too. */
  public boolean bothStrands() {
    return bothStrands;
  }

  /** Tells whether the pattern's letters are ambiguity codes. */
  public boolean iupac() {
    return iupac;
  }

  /** Returns the most mismatches, which is 0 where edits are allowed. */
  public int mismatches() {
    return mismatches;
  }

  /** Returns the most edits. */
  public int edits() {
    return edits;
  }

  /** Tells whether hits come with their text and CIGAR. */
  public boolean alignments() {
    return alignments;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LocateOptions that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return "LocateOptions[limit=%s, bothStrands=%s, iupac=%s, mismatches=%s, edits=%s, alignments=%s]"
        .formatted(
            limit == Long.MAX_VALUE ? "none" : limit,
            bothStrands,
            iupac,
            mismatches,
            edits,
            alignments);
  }

  private List<?> fields() {
    return List.of(limit, bothStrands, iupac, mismatches, edits, alignments);
  }

  private static void requireNotNegative(String what, long value) {
    if (value < 0) {
      throw new IllegalArgumentException(what + " must not be negative: " + value);
    }
  }
}
