// Written by .ci/RenewApi.java.
package dev.suffolk;

import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

public final class SparseOptions {
  SparseOptions() {}
  public enum Kind {
    ARRAY,
    HEAP;
  }
  public static SparseOptions every(long step) { throw null; }
  public static SparseOptions wordStarts() { throw null; }
  public static SparseOptions motif(byte[] motif) { throw null; }
  public static SparseOptions motif(String motif) { throw null; }
  public static SparseOptions positions(Path file) { throw null; }
  public static SparseOptions positions(String label, InputStream stream) { throw null; }
  public SparseOptions withKind(Kind kind) { throw null; }
  public SparseOptions withVerification(boolean verified) { throw null; }
  public SparseOptions withSeed(long seed) { throw null; }
  public boolean equals(@Nullable Object other) { throw null; }
  public int hashCode() { throw null; }
  public String toString() { throw null; }
}
