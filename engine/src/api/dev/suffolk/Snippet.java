// Written by .ci/RenewApi.java.
package dev.suffolk;

import org.jspecify.annotations.Nullable;

public final class Snippet {
  Snippet() {}
  public long start() { throw null; }
  public long end() { throw null; }
  public String text() { throw null; }
  public byte[] bytes() { throw null; }
  public boolean equals(@Nullable Object other) { throw null; }
  public int hashCode() { throw null; }
  public String toString() { throw null; }
}
