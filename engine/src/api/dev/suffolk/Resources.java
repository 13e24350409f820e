// Written by .ci/RenewApi.java.
package dev.suffolk;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

public final class Resources {
  Resources() {}
  public static Resources defaults() { throw null; }
  public Resources withThreads(int threads) { throw null; }
  public Resources withMemory(long bytes) { throw null; }
  public Resources withTmp(Path folder) { throw null; }
  public Resources withListener(ProgressListener listener) { throw null; }
  public int threads() { throw null; }
  public OptionalLong memory() { throw null; }
  public Optional<Path> tmp() { throw null; }
  public ProgressListener listener() { throw null; }
  public boolean equals(@Nullable Object other) { throw null; }
  public int hashCode() { throw null; }
  public String toString() { throw null; }
}
