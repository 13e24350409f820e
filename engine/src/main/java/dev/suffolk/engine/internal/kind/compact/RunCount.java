package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.CompactOptions;
import dev.suffolk.CompactOptions.Kind;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.engine.internal.kernel.Lanes;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import org.agrona.UnsafeApi;

/** The number of runs in a compact index's BWT, and which kind suits that many. */
public final class RunCount {
  private static final String PROPERTY = "runs";

  /** Below this many symbols, no kind takes enough room to matter. */
  private static final long SHORTEST_TEXT = 1 << 20;

  // The sizes of both kinds, as measured on genomes and text.
  private static final double BITS_A_SAMPLED_BIT = 1.7;
  private static final double TREE_BITS_A_SYMBOL = 0.2;
  private static final double BLOCK_BITS_A_RUN = 6;
  private static final double SAMPLE_BITS_A_RUN = 7;
  private static final double THIN_SAMPLES = 1.0 / 24;

  private static final double FAR_SMALLER = 0.55;

  private long runs;
  private long previous = Long.MAX_VALUE;

  /** Returns what an index has recorded, which those of the first release have not. */
  static OptionalLong read(StoredIndex stored, long symbols) {
    return stored.hasProperty(PROPERTY)
        ? OptionalLong.of(stored.property(PROPERTY, 1, symbols))
        : OptionalLong.empty();
  }

  /** Takes the BWT's next rows. */
  void add(IntArray bwt) {
    RawArray codes = RawArray.reading(bwt);
    Lanes lanes = new Lanes(codes.width());
    int step = lanes.perWord();
    long row = 0;
    for (int words;
        (words = (int) Math.min(Gather.BLOCK, (codes.length() - 1 - row) / step)) > 0;
        row += (long) words * step) {
      runs +=
          (long) words * step
              - equalNeighbours(codes.addressOf(row), codes.addressOf(row + 1), words, lanes);
    }
    for (; row < codes.length() - 1; row++) {
      runs += codes.get(row) == codes.get(row + 1) ? 0 : 1;
    }
    if (codes.length() > 0) {
      runs += codes.get(0) == previous ? 0 : 1;
      previous = codes.get(codes.length() - 1);
    }
  }

  private static long equalNeighbours(long first, long second, int words, Lanes lanes) {
    int equal = 0;
    for (int i = 0; i < words; i++) {
      long offset = (long) Long.BYTES * i;
      equal +=
          Long.bitCount(
              lanes.zeros(UnsafeApi.getLong(first + offset) ^ UnsafeApi.getLong(second + offset)));
    }
    return equal;
  }

  long runs() {
    return runs;
  }

  /** Records the runs, and says so if the other kind of index would be far smaller. */
  public static void record(
      long runs, long[] counts, CompactOptions options, PendingIndex index, Job job) {
    index.record(PROPERTY, runs);
    smallerKind(runs, counts, options)
        .ifPresent(
            kind ->
                job.listener()
                    .note(
                        "the collection %s (%s runs), so '--kind %s' would be far smaller: about %s"
                            .formatted(
                                kind == Kind.RUNS ? "is very repetitive" : "repeats little",
                                runs,
                                kind.name().toLowerCase(Locale.ROOT),
                                ResourceLimits.size(
                                    (long) bits(kind, runs, counts, options.sample())
                                        / Byte.SIZE))));
  }

  /** Returns the other kind of index if it would be far smaller, given each code's count. */
  static Optional<Kind> smallerKind(long runs, long[] counts, CompactOptions options) {
    Kind other = options.kind() == Kind.RUNS ? Kind.FM : Kind.RUNS;
    double present = bits(options.kind(), runs, counts, options.sample());
    return Arrays.stream(counts).sum() >= SHORTEST_TEXT
            && bits(other, runs, counts, options.sample()) < FAR_SMALLER * present
        ? Optional.of(other)
        : Optional.empty();
  }

  /** Estimates an index's size. The PSI kinds are taken to be as small as an FM-index. */
  private static double bits(Kind kind, long runs, long[] counts, int sample) {
    double symbols = Arrays.stream(counts).sum();
    double sampleBits = log2(symbols) * BITS_A_SAMPLED_BIT * symbols / sample;
    double coded = runs * (log2(counts.length) + log2(symbols / runs));
    if (kind == Kind.RUNS) {
      return coded
          + runs * BLOCK_BITS_A_RUN
          + Math.min(runs * SAMPLE_BITS_A_RUN, sampleBits)
          + THIN_SAMPLES * sampleBits;
    }
    double entropy =
        Arrays.stream(counts)
            .mapToDouble(count -> count * log2(symbols / Math.max(1, count)))
            .sum();
    return Math.min(entropy, coded + TREE_BITS_A_SYMBOL * symbols) + sampleBits;
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
