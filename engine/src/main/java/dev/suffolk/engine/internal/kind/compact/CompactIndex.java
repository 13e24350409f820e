package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.CompactOptions;
import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.RowLocator;
import dev.suffolk.engine.internal.spi.RowSource;
import dev.suffolk.engine.internal.spi.SearchCursor;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;

/** The indexes that store a {@link Transform} and {@link Samples} instead of text and arrays. */
public class CompactIndex implements IndexReader, RowSource {

  private final CompactOptions options;
  private final OptionalLong runs;
  private final Catalog catalog;
  private final CompactParts parts;

  public CompactIndex(StoredIndex stored, Catalog catalog) {
    this(stored, CompactParts.read(stored, catalog, Settings.read(stored)));
  }

  protected CompactIndex(StoredIndex stored, CompactParts parts) {
    this.options = Settings.read(stored);
    this.runs = RunCount.read(stored, parts.symbols());
    this.catalog = parts.catalog();
    this.parts = parts;
  }

  @Override
  public Matches find(byte[] pattern) {
    return parts.transform().findAll(cursor(), pattern)[0];
  }

  @Override
  public Matches[] findAll(byte[][] patterns) {
    return parts.transform().findAll(cursor(), patterns);
  }

  @Override
  public List<Segment> searchedBytes() {
    return List.of(parts.transform().part().payload());
  }

  @Override
  public SearchCursor cursor() {
    return new CompactCursor(parts.transform(), parts.locator());
  }

  /** Returns what reads the suffix array at any rows. */
  public RowLocator locator() {
    return parts.locator();
  }

  @Override
  public void extract(long position, byte[] bytes) {
    Alphabet alphabet = catalog.alphabet();
    Objects.checkFromIndexSize(position, bytes.length, catalog.symbols());
    parts
        .text()
        .visit(
            position,
            position + bytes.length,
            (first, count, symbols, rows) -> {
              for (int i = 0; i < count; i++) {
                bytes[(int) (first - position) + i] = alphabet.decode(symbols[i]);
              }
            });
  }

  @Override
  public void extractAll(long[] positions, byte[][] pieces) {
    for (int i = 0; i < pieces.length; i++) {
      Objects.checkFromIndexSize(positions[i], pieces[i].length, catalog.symbols());
    }
    parts.text().extractAll(positions, pieces, catalog.alphabet());
  }

  @Override
  public RowArray array(IndexArray which, Arena arena, Job job) {
    return new CompactArrays(parts, arena, job).export(which);
  }

  @Override
  public void verify(Job job) {
    verify(job, (first, count, symbols, rows) -> {});
  }

  /** Verifies the transform and the samples, and lets one more check see every position's row. */
  protected final void verify(Job job, TextWalks.Visitor check) {
    new CompactVerifier(parts, job).verifyAll(check);
  }

  @Override
  public OptionalLong runs() {
    return runs;
  }

  @Override
  public Optional<CompactOptions.Kind> smallerKind() {
    Buckets buckets = parts.transform().buckets();
    long[] counts = new long[catalog.alphabet().size()];
    Arrays.setAll(counts, code -> buckets.end(code) - buckets.start(code));
    return runs.isEmpty()
        ? Optional.empty()
        : RunCount.smallerKind(runs.getAsLong(), counts, options);
  }

  @Override
  public Map<String, Integer> widths() {
    Map<String, Integer> widths = new LinkedHashMap<>();
    widths.put(Samples.PART, parts.samples().width());
    widths.put(Samples.INVERSE_PART, parts.samples().inverseWidth());
    return widths;
  }

  @Override
  public Map<String, String> settings() {
    return Settings.describe(options);
  }

  CompactParts parts() {
    return parts;
  }

  @Override
  public SortedRows rows(long reserved, boolean verified, Job job) {
    if (!verified) {
      parts.verifyChecksums(job);
    }
    return new CompactRows(parts, reserved, job);
  }
}
