package dev.suffolk;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.index.shardset.IndexFolder;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.io.internal.part.PartHeader;
import dev.suffolk.io.internal.store.StoredIndex;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What an index holds, and how much room it takes. It outlives its index. */
public final class IndexInfo {
  private final String kind;
  private final long documents;
  private final long symbols;
  private final Alphabet alphabet;
  private final OptionalInt shards;
  private final OptionalLong sparsePositions;
  private final OptionalLong runs;
  private final Optional<CompactOptions.Kind> smallerKind;
  private final Map<String, String> settings = new LinkedHashMap<>();
  private final Map<String, Integer> widths = new LinkedHashMap<>();
  private final Map<String, Long> partBytes;

  IndexInfo(IndexFolder folder) {
    StoredIndex stored = folder.stored();
    OpenIndex first = folder.members().get(0);
    this.kind = stored.kind();
    this.documents = Catalog.documentsOf(stored);
    this.symbols = Catalog.symbolsOf(stored);
    this.alphabet = Alphabet.read(stored);
    this.shards =
        folder.table() == null ? OptionalInt.empty() : OptionalInt.of(folder.members().size());
    this.sparsePositions = first.kind().sparsePositions();
    List<OptionalLong> counts = folder.members().stream().map(each -> each.kind().runs()).toList();
    this.runs =
        counts.contains(OptionalLong.empty())
            ? OptionalLong.empty()
            : OptionalLong.of(counts.stream().mapToLong(OptionalLong::getAsLong).sum());
    this.smallerKind = first.kind().smallerKind();
    this.partBytes = stored.fileBytes();
    if (shards.isPresent()) {
      settings.put("shard_kind", first.stored().kind());
      for (OpenIndex shard : folder.members()) {
        shard
            .stored()
            .fileBytes()
            .forEach((part, bytes) -> partBytes.merge(part, bytes, Long::sum));
      }
    }
    settings.putAll(first.kind().settings());
    for (OpenIndex member : folder.members()) {
      member.kind().widths().forEach((array, bits) -> widths.merge(array, bits, Math::max));
    }
  }

  /** Returns the number of shards, if it is a shard set. */
  public OptionalInt shards() {
    return shards;
  }

  /** Returns the kind of index, such as "full". */
  public String kind() {
    return kind;
  }

  /** Returns the options of its kind that it was built with, in the command line's words. */
  public Map<String, String> settings() {
    return Collections.unmodifiableMap(settings);
  }

  /** Returns how many positions a sparse index holds. Any other index holds all. */
  public OptionalLong sparsePositions() {
    return sparsePositions;
  }

  /**
   * Returns the number of runs in the BWT, summed over any shards. Only a compact index has
   * recorded it, and not one that the first release built.
   */
  public OptionalLong runs() {
    return runs;
  }

  /**
   * Returns the kind of compact index that would take about half of this one's room or less, as
   * estimated from {@link #runs}. A shard set goes by its first shard.
   */
  public Optional<CompactOptions.Kind> smallerKind() {
    return smallerKind;
  }

  /** Returns the version of the stored format. */
  public int formatVersion() {
    return PartHeader.FORMAT_VERSION;
  }

  /** Returns the number of documents. */
  public long documents() {
    return documents;
  }

  /** Returns the text's length: all bytes, a separator for each document, and the terminator. */
  public long symbols() {
    return symbols;
  }

  /** Returns how many of the 256 byte values occur. */
  public int distinctBytes() {
    return alphabet.distinctBytes();
  }

  /** Tells whether documents and patterns have their ASCII letters folded to upper case. */
  public boolean foldsCase() {
    return alphabet.foldsCase();
  }

  /** Returns the bits an entry of each stored array, in the shard where it is widest. */
  public Map<String, Integer> widths() {
    return Collections.unmodifiableMap(widths);
  }

  /** Returns the size of each part's file, the manifest included, summed over any shards. */
  public Map<String, Long> partBytes() {
    return Collections.unmodifiableMap(partBytes);
  }

  /** Returns the size of all files together. */
  public long totalBytes() {
    return partBytes.values().stream().mapToLong(Long::longValue).sum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IndexInfo that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return "IndexInfo[kind=%s, documents=%s, symbols=%s, settings=%s, bytes=%s]"
        .formatted(kind, documents, symbols, settings, totalBytes());
  }

  private List<?> fields() {
    return List.of(
        kind,
        documents,
        symbols,
        shards,
        sparsePositions,
        settings,
        widths,
        partBytes,
        alphabet.bytesInUse(),
        foldsCase());
  }
}
