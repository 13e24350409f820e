// Written by .ci/RenewApi.java.
package dev.suffolk;

import org.jspecify.annotations.Nullable;

public final class FileCount {
  FileCount() {}
  public long file() { throw null; }
  public String name() { throw null; }
  public byte[] nameBytes() { throw null; }
  public long occurrences() { throw null; }
  public boolean equals(@Nullable Object other) { throw null; }
  public int hashCode() { throw null; }
  public String toString() { throw null; }
}
