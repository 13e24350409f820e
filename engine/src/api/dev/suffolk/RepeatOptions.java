// Written by .ci/RenewApi.java.
package dev.suffolk;

import org.jspecify.annotations.Nullable;

public final class RepeatOptions {
  RepeatOptions() {}
  public static RepeatOptions minLength(long bytes) { throw null; }
  public RepeatOptions withAll(boolean all) { throw null; }
  public boolean equals(@Nullable Object other) { throw null; }
  public int hashCode() { throw null; }
  public String toString() { throw null; }
}
