// Written by .ci/RenewApi.java.
package dev.suffolk;

import org.jspecify.annotations.Nullable;

public final class Match {
  Match() {}
  public int query() { throw null; }
  public int start() { throw null; }
  public int end() { throw null; }
  public long occurrences() { throw null; }
  public boolean equals(@Nullable Object other) { throw null; }
  public int hashCode() { throw null; }
  public String toString() { throw null; }
}
