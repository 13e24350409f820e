package dev.suffolk;

import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.index.IndexKind;
import dev.suffolk.io.internal.part.PartHeader;
import dev.suffolk.io.internal.store.StoredIndex;
import java.util.Collections;
import java.util.Map;
import java.util.OptionalLong;

/** What an index holds, and how much room it takes. It outlives its index. */
public final class IndexInfo {
  private final String kind;
  private final Catalog catalog;
  private final Map<String, Integer> widths;
  private final Map<String, String> settings;
  private final OptionalLong sparsePositions;
  private final Map<String, Long> partBytes;

  IndexInfo(StoredIndex stored, Catalog catalog, IndexKind structure) {
    this.kind = stored.kind();
    this.catalog = catalog;
    this.widths = Collections.unmodifiableMap(structure.widths());
    this.settings = Collections.unmodifiableMap(structure.settings());
    this.sparsePositions = structure.sparsePositions();
    this.partBytes = Collections.unmodifiableMap(stored.fileBytes());
  }

  /** Returns the kind of index, such as "full". */
  public String kind() {
    return kind;
  }

  /** Returns the options of its kind that it was built with, in the command line's words. */
  public Map<String, String> settings() {
    return settings;
  }

  /** Returns how many positions a sparse index holds. Any other index holds all. */
  public OptionalLong sparsePositions() {
    return sparsePositions;
  }

  /** Returns the version of the stored format. */
  public int formatVersion() {
    return PartHeader.FORMAT_VERSION;
  }

  /** Returns the number of documents. */
  public long documents() {
    return catalog.documents();
  }

  /** Returns the text's length: all bytes, a separator for each document, and the terminator. */
  public long symbols() {
    return catalog.symbols();
  }

  /** Returns how many of the 256 byte values occur. */
  public int distinctBytes() {
    return catalog.alphabet().distinctBytes();
  }

  /** Tells whether documents and patterns have their ASCII letters folded to upper case. */
  public boolean foldsCase() {
    return catalog.alphabet().foldsCase();
  }

  /** Returns the bits an entry of each stored array. */
  public Map<String, Integer> widths() {
    return widths;
  }

  /** Returns the size of each part's file, the manifest included. */
  public Map<String, Long> partBytes() {
    return partBytes;
  }

  /** Returns the size of all files together. */
  public long totalBytes() {
    return partBytes.values().stream().mapToLong(Long::longValue).sum();
  }
}
