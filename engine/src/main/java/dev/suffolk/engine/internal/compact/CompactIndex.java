package dev.suffolk.engine.internal.compact;

import dev.suffolk.CompactOptions;
import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.index.IndexKind;
import dev.suffolk.engine.internal.index.Matches;
import dev.suffolk.engine.internal.index.RowLocator;
import dev.suffolk.engine.internal.index.RowRange;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** The indexes that store a {@link Transform} and {@link Samples} instead of text and arrays. */
public final class CompactIndex implements IndexKind {
  public static final String FM = "compact-fm";
  public static final String PSI_EF = "compact-psi-ef";
  public static final String PSI_DELTA = "compact-psi-delta";

  private final CompactOptions options;
  private final Catalog catalog;
  private final CompactParts parts;

  public CompactIndex(StoredIndex stored, Catalog catalog) {
    this.options = Settings.read(stored);
    this.catalog = catalog;
    this.parts = CompactParts.read(stored, catalog, options);
  }

  @Override
  public Matches find(byte[] pattern) {
    long[] range = new long[2];
    parts.transform().find(pattern, range);
    return rows(range[0], range[1]);
  }

  @Override
  public Matches[] findAll(byte[][] patterns) {
    long[] froms = new long[patterns.length];
    long[] tos = new long[patterns.length];
    parts.transform().findAll(patterns, froms, tos);
    Matches[] found = new Matches[patterns.length];
    for (int i = 0; i < found.length; i++) {
      found[i] = rows(froms[i], tos[i]);
    }
    return found;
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
  public RowArray array(IndexArray which, Arena arena, Job job) {
    return new CompactArrays(parts, arena, job).export(which);
  }

  @Override
  public void verify(Job job) {
    new CompactVerifier(parts, job).verifyAll();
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

  private Matches rows(long from, long to) {
    Objects.checkFromToIndex(from, to, catalog.symbols());
    return new RowRange(from, to - from, parts.locator());
  }
}
