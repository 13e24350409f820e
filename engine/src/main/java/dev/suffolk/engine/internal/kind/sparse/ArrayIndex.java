package dev.suffolk.engine.internal.kind.sparse;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.kind.cursor.BisectionCursor;
import dev.suffolk.engine.internal.sparse.fingerprint.Tuning;
import dev.suffolk.engine.internal.sparse.sort.SortedSuffixes;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.SearchCursor;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sparse index that stores a suffix array and an LCP array, and searches by bisection. */
public final class ArrayIndex extends SparseIndex {

  static final String SA = "sa";
  static final String LCP = "lcp";

  private final IntArray sa;
  private final IntArray lcp;

  public ArrayIndex(StoredIndex stored, Catalog catalog) {
    super(stored, catalog);
    this.sa = stored.part(SA).readArray(count);
    this.lcp = stored.part(LCP).readArray(count);
  }

  @Override
  public @Nullable IntArray storedArray(IndexArray which) {
    return switch (which) {
      case SA -> sa;
      case LCP -> lcp;
      default -> null;
    };
  }

  @Override
  public Map<String, Integer> widths() {
    Map<String, Integer> widths = super.widths();
    widths.put(SA, sa.width().bits());
    widths.put(LCP, lcp.width().bits());
    return widths;
  }

  @Override
  public SearchCursor cursor() {
    return new BisectionCursor(sa, this::codeAt, catalog.alphabet().size());
  }

  @Override
  Matches find(Probe probe) {
    long low = 0;
    long high = sa.length();
    int lowShared = 0;
    int highShared = 0;
    while (low < high) {
      long middle = (low + high) >>> 1;
      int order = probe.compare(sa.get(middle), Math.min(lowShared, highShared));
      if (order == 0) {
        long first = lastMatch(probe, middle, low - 1, lowShared);
        return new Found(sa.slice(first, lastMatch(probe, middle, high, highShared) + 1));
      }
      if (order < 0) {
        low = middle + 1;
        lowShared = probe.shared();
      } else {
        high = middle;
        highShared = probe.shared();
      }
    }
    return Matches.NONE;
  }

  /** Returns the last row that matches, going from one that does towards one that doesn't. */
  private long lastMatch(Probe probe, long match, long miss, int missShared) {
    long inside = match;
    long outside = miss;
    int known = missShared;
    while (Math.abs(outside - inside) > 1) {
      long middle = (inside + outside) / 2;
      if (probe.compare(sa.get(middle), known) == 0) {
        inside = middle;
      } else {
        outside = middle;
        known = probe.shared();
      }
    }
    return inside;
  }

  @Override
  RowArray rows(IndexArray which, Job job) {
    return switch (which) {
      case SA -> RowArray.of(checked(SA, sa, job), job.workers());
      case LCP -> RowArray.of(checked(LCP, lcp, job), job.workers());
      case DA -> documents(checked(SA, sa, job), job);
      default ->
          throw new BadInputException(
              "a sparse index has no %s; 'suffolk build' makes an index that does"
                  .formatted(which.name().toLowerCase(Locale.ROOT)));
    };
  }

  @Override
  IntArray positions() {
    return sa;
  }

  @Override
  String positionsPart() {
    return SA;
  }

  @Override
  void verifyStructure(Text text, Job job) {
    if (!new SortedSuffixes(sa, lcp).areRight(text, Tuning.seeded(0), job.workers())) {
      throw stored.part(SA).corrupt("it or " + stored.part(LCP).file() + " contradicts the text");
    }
  }

  private IntArray checked(String part, IntArray array, Job job) {
    job.requireMemory("exporting", 0, array.segment().size());
    job.phase("checksums");
    job.verifyChecksums(stored.part(part));
    return array;
  }

  private RowArray documents(IntArray positions, Job job) {
    job.verifyChecksums(catalog.boundaries().part());
    return RowArray.of(
        positions.length(),
        Width.holding(catalog.documents()),
        job.workers(),
        (firstRow, out, from, to) -> {
          for (long i = from; i < to; i++) {
            out.set(i, catalog.boundaries().documentAt(positions.get(firstRow + i), 0));
          }
        });
  }
}
