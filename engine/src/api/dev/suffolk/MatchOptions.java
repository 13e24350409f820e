// Written by .ci/RenewApi.java.
package dev.suffolk;

import org.jspecify.annotations.Nullable;

public final class MatchOptions {
  MatchOptions() {}
  public static MatchOptions defaults() { throw null; }
  public MatchOptions withMinLength(int minLength) { throw null; }
  public MatchOptions withBothStrands(boolean bothStrands) { throw null; }
  public int minLength() { throw null; }
  public boolean bothStrands() { throw null; }
  public boolean equals(@Nullable Object other) { throw null; }
  public int hashCode() { throw null; }
  public String toString() { throw null; }
}
