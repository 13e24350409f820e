package dev.suffolk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A document that a search found, and its score. It is a plain value, which outlives its index. */
public final class DocumentScore {
  private final long document;
  private final byte[] name;
  private final double score;

  DocumentScore(long document, byte[] name, double score) {
    this.document = document;
    this.name = name;
    this.score = score;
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

  /** Returns the BM25 score, with k1 = 1.2 and b = 0.75. It is positive. */
  public double score() {
    return score;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DocumentScore scored
        && document == scored.document
        && Double.compare(score, scored.score) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(document, score);
  }

  @Override
  public String toString() {
    return name() + ":" + score;
  }
}
