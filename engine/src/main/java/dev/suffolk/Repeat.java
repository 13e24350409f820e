package dev.suffolk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A range of a document that is made of repeats. It is a plain value, which outlives its index. */
public final class Repeat {
  private final long document;
  private final byte[] name;
  private final long start;
  private final long end;

  Repeat(long document, byte[] name, long start, long end) {
    this.document = document;
    this.name = name;
    this.start = start;
    this.end = end;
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
    return end;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Repeat repeat
        && document == repeat.document
        && start == repeat.start
        && end == repeat.end;
  }

  @Override
  public int hashCode() {
    return Objects.hash(document, start, end);
  }

  @Override
  public String toString() {
    return name() + ":" + start + "-" + end;
  }
}
