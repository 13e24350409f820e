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

  Hit(int pattern, long document, byte[] name, long start, int length, boolean reverse) {
    this.pattern = pattern;
    this.document = document;
    this.name = name;
    this.start = start;
    this.length = length;
    this.reverse = reverse;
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

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Hit hit
        && pattern == hit.pattern
        && document == hit.document
        && start == hit.start
        && length == hit.length
        && reverse == hit.reverse;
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
