// Written by .ci/RenewApi.java.
package dev.suffolk;

import org.jspecify.annotations.Nullable;

public final class DedupSummary {
  DedupSummary() {}
  public long documentsRead() { throw null; }
  public long bytesRead() { throw null; }
  public long bytesRemoved() { throw null; }
  public long documentsChanged() { throw null; }
  public long documentsDropped() { throw null; }
  public boolean equals(@Nullable Object other) { throw null; }
  public int hashCode() { throw null; }
  public String toString() { throw null; }
}
