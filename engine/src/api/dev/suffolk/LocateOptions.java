// Written by .ci/RenewApi.java.
package dev.suffolk;

public final class LocateOptions {
  LocateOptions() {}
  public static LocateOptions defaults() { throw null; }
  public LocateOptions withLimit(long limit) { throw null; }
  public LocateOptions withBothStrands(boolean bothStrands) { throw null; }
  public long limit() { throw null; }
  public boolean bothStrands() { throw null; }
}
