package dev.suffolk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One occurrence of a pattern. It is a plain value, which outlives its index. */
public final class Hit {
  private final int pattern;
  private final long document;
  private final byte[] name;
  private final long start;
  private final int length;
  private final boolean reverse;
  private final int errors;
  private final byte @Nullable [] text;
  private final @Nullable String cigar;

  Hit(
      int pattern,
      long document,
      byte[] name,
      long start,
      int length,
      boolean reverse,
      int errors) {
    this.pattern = pattern;
    this.document = document;
    this.name = name;
    this.start = start;
    this.length = length;
    this.reverse = reverse;
    this.errors = errors;
    this.text = null;
    this.cigar = null;
  }

  Hit(Hit hit, byte[] text, String cigar) {
    this.pattern = hit.pattern;
    this.document = hit.document;
    this.name = hit.name;
    this.start = hit.start;
    this.length = hit.length;
    this.reverse = hit.reverse;
    this.errors = hit.errors;
    this.text = text;
    this.cigar = cigar;
  }

  /** Returns the pattern's place in the list given to {@link Index#locateAll}, or else 0. */
  public int pattern() {
    return pattern;
  }

  /** Returns the document's number, from 0. */
  public long document() {
    return document;
  }

  /** Returns the document's name, read as UTF-8. */
  public String name() {
    return new String(name, UTF_8);
  }

  /** Returns the document's name as it is stored. */
  public byte[] nameBytes() {
    return name.clone();
  }

  /** Returns the offset of the first byte within the document, from 0. */
  public long start() {
    return start;
  }

  /** Returns the offset just past the last byte. */
  public long end() {
    return start + length;
  }

  /** Tells whether the document holds the pattern's reverse complement here. */
  public boolean isReverse() {
    return reverse;
  }

  /** Returns the number of mismatches or edits. */
  public int errors() {
    return errors;
  }

  /**
   * Returns the document's bytes here, as their reverse complement if the hit is reverse.
   *
   * @throws IllegalStateException without {@link LocateOptions#withAlignments}
   */
  public byte[] text() {
    return aligned(text).clone();
  }

  /**
   * Returns the alignment as SAM writes it, along the document: runs of {@code M} for a match or a
   * mismatch, {@code I} for a byte of the pattern alone, and {@code D} for one of the document.
   *
   * @throws IllegalStateException without {@link LocateOptions#withAlignments}
   */
  public String cigar() {
    return aligned(cigar);
  }

  private static <T> T aligned(@Nullable T value) {
    if (value == null) {
      throw new IllegalStateException("this hit was found without LocateOptions.withAlignments");
    }
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Hit hit
        && pattern == hit.pattern
        && document == hit.document
        && start == hit.start
        && length == hit.length
        && reverse == hit.reverse
        && errors == hit.errors;
  }

  @Override
  public int hashCode() {
    return Objects.hash(pattern, document, start, length, reverse);
  }

  @Override
  public String toString() {
    return name() + ":" + start + "-" + end() + (reverse ? "(-)" : "");
  }
}
