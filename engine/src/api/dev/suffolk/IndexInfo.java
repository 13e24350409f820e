// Written by .ci/RenewApi.java.
package dev.suffolk;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

public final class IndexInfo {
  IndexInfo() {}
  public OptionalInt shards() { throw null; }
  public String kind() { throw null; }
  public Map<String, String> settings() { throw null; }
  public OptionalLong sparsePositions() { throw null; }
  public OptionalLong runs() { throw null; }
  public Optional<CompactOptions.Kind> smallerKind() { throw null; }
  public int formatVersion() { throw null; }
  public long documents() { throw null; }
  public long symbols() { throw null; }
  public int distinctBytes() { throw null; }
  public boolean foldsCase() { throw null; }
  public Map<String, Integer> widths() { throw null; }
  public Map<String, Long> partBytes() { throw null; }
  public long totalBytes() { throw null; }
  public boolean equals(@Nullable Object other) { throw null; }
  public int hashCode() { throw null; }
  public String toString() { throw null; }
}
