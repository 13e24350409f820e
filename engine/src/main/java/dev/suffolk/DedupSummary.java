package dev.suffolk;

import dev.suffolk.engine.internal.index.repeats.Tally;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Deduplicator} read and removed. Bytes are those of the documents as UTF-8, without
 * line ends, other fields or escapes. The inputs of {@code against} don't count.
 */
public final class DedupSummary {
  private final Tally tally;

  DedupSummary(Tally tally) {
    this.tally = tally;
  }

  /** Returns how many documents were read. */
  public long documentsRead() {
    return tally.documents();
  }

  /** Returns how many bytes they had. */
  public long bytesRead() {
    return tally.bytes();
  }

  /** Returns how many bytes were removed, with those of the dropped documents. */
  public long bytesRemoved() {
    return tally.removedBytes();
  }

  /** Returns how many documents lost some of their text, but not all. */
  public long documentsChanged() {
    return tally.changed();
  }

  /** Returns how many documents lost all of their text but white space, and so their records. */
  public long documentsDropped() {
    return tally.dropped();
  }

  /** Returns how many items of {@code against} were too short to be looked for. */
  public long againstTooShort() {
    return tally.tooShort();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DedupSummary summary && tally.equals(summary.tally);
  }

  @Override
  public int hashCode() {
    return tally.hashCode();
  }

  @Override
  public String toString() {
    return "read %s documents of %s bytes; removed %s bytes, which changed %s documents and dropped %s"
            .formatted(
                documentsRead(),
                bytesRead(),
                bytesRemoved(),
                documentsChanged(),
                documentsDropped())
        + (againstTooShort() == 0
            ? ""
            : "; " + againstTooShort() + " of the test set's items were too short to look for");
  }
}
