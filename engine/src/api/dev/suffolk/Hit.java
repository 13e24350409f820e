// Written by .ci/RenewApi.java.
package dev.suffolk;

import org.jspecify.annotations.Nullable;

public final class Hit {
  Hit() {}
  public int pattern() { throw null; }
  public long document() { throw null; }
  public String name() { throw null; }
  public byte[] nameBytes() { throw null; }
  public long start() { throw null; }
  public long end() { throw null; }
  public boolean isReverse() { throw null; }
  public int errors() { throw null; }
  public byte[] text() { throw null; }
  public String cigar() { throw null; }
  public boolean equals(@Nullable Object other) { throw null; }
  public int hashCode() { throw null; }
  public String toString() { throw null; }
}
