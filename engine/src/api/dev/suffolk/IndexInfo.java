// Written by .ci/RenewApi.java.
package dev.suffolk;

import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;

public final class IndexInfo {
  IndexInfo() {}
  public OptionalInt shards() { throw null; }
  public String kind() { throw null; }
  public Map<String, String> settings() { throw null; }
  public OptionalLong sparsePositions() { throw null; }
  public int formatVersion() { throw null; }
  public long documents() { throw null; }
  public long symbols() { throw null; }
  public int distinctBytes() { throw null; }
  public boolean foldsCase() { throw null; }
  public Map<String, Integer> widths() { throw null; }
  public Map<String, Long> partBytes() { throw null; }
  public long totalBytes() { throw null; }
}
