package dev.suffolk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A document that holds a pattern, and how often. It is a plain value, which outlives its index.
 */
public final class DocumentCount {
  private final long document;
  private final byte[] name;
  private final long occurrences;

  DocumentCount(long document, byte[] name, long occurrences) {
    this.document = document;
    this.name = name;
    this.occurrences = occurrences;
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

  /** Returns how often the document holds the pattern. Occurrences may overlap. */
  public long occurrences() {
    return occurrences;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DocumentCount count
        && document == count.document
        && occurrences == count.occurrences;
  }

  @Override
  public int hashCode() {
    return Objects.hash(document, occurrences);
  }

  @Override
  public String toString() {
    return name() + ":" + occurrences;
  }
}
