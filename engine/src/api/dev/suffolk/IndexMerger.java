// Written by .ci/RenewApi.java.
package dev.suffolk;

import java.nio.file.Path;
import java.util.List;

public final class IndexMerger {
  IndexMerger() {}
  public static IndexMerger of(List<Path> indexes) { throw null; }
  public IndexMerger with(OptionalPart... more) { throw null; }
  public IndexMerger storeDocumentArray(boolean store) { throw null; }
  public IndexMerger compact(CompactOptions options) { throw null; }
  public IndexMerger resources(Resources resources) { throw null; }
  public IndexMerger force(boolean force) { throw null; }
  public Index build(Path target) { throw null; }
}
