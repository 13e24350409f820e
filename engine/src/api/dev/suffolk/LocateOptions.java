// Written by .ci/RenewApi.java.
package dev.suffolk;

import org.jspecify.annotations.Nullable;

public final class LocateOptions {
  LocateOptions() {}
  public static LocateOptions defaults() { throw null; }
  public LocateOptions withLimit(long limit) { throw null; }
  public LocateOptions withBothStrands(boolean bothStrands) { throw null; }
  public LocateOptions withIupac(boolean iupac) { throw null; }
  public LocateOptions withMismatches(int most) { throw null; }
  public LocateOptions withEdits(int most) { throw null; }
  public LocateOptions withAlignments(boolean alignments) { throw null; }
  public long limit() { throw null; }
  public boolean bothStrands() { throw null; }
  public boolean iupac() { throw null; }
  public int mismatches() { throw null; }
  public int edits() { throw null; }
  public boolean alignments() { throw null; }
  public boolean equals(@Nullable Object other) { throw null; }
  public int hashCode() { throw null; }
  public String toString() { throw null; }
}
