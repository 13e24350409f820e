package dev.suffolk.engine.internal.compact;

import dev.suffolk.CompactOptions;
import dev.suffolk.OptionalPart;
import dev.suffolk.engine.internal.derive.Plcp;
import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.ranking.RankingWriter;
import dev.suffolk.engine.internal.words.WordsWriter;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import dev.suffolk.succinct.PlcpArray;
import java.util.List;
import java.util.Set;

/**
 * Writes a compact index's own parts from a text and its suffix array, be they in memory after a
 * sort or in the files of a full index. The caller writes the catalog, and commits.
 */
public record CompactBuild(CompactOptions options, Set<OptionalPart> parts) {
  private static final int COUNTING_GRAIN = 1 << 20;
  private static final int PLCP_PIECE = 1 << 22;

  /** Spreads the counts of a run of one symbol, whose increments would wait on each other. */
  private static final int COUNTER_COPIES = 4;

  /** Returns the memory that it takes beside the text and the suffix array. */
  public long memory(long symbols, long documents, int codes) {
    long lcp = parts.contains(OptionalPart.LCP) ? symbols * Width.forPositions(symbols).bytes() : 0;
    long ranking =
        parts.contains(OptionalPart.RANKING)
            ? RankingWriter.memory(symbols, documents, Width.forPositions(symbols))
            : 0;
    long words = parts.contains(OptionalPart.WORDS) ? WordsWriter.memory(symbols) : 0;
    long optional = Math.max(lcp + symbols / 2, Math.max(ranking, words));
    return Math.max(CompactWriter.memory(options, symbols, documents, codes), optional);
  }

  /** Returns the least disk space that it takes: that of the samples, as the rest may vanish. */
  public long leastDisk(long symbols) {
    long samples = Samples.count(symbols, options.sample());
    return samples * (Long.SIZE - Long.numberOfLeadingZeros(samples)) / Byte.SIZE;
  }

  /** The suffix array must be proven right if there are optional parts, whose kernels trust it. */
  public void store(
      PendingIndex index, IntArray text, IntArray sa, Alphabet alphabet, long documents, Job job) {
    job.phase("compacting");
    try (CompactWriter writer = new CompactWriter(options, countCodes(text, alphabet, job))) {
      new RowFeed(text, sa, documents, writer).run(job);
      job.phase("writing");
      writer.writeTo(index, job.workers());
    }
    storeOptionalParts(index, text, sa, alphabet, documents, job);
  }

  /** The BWT needs no part of its own here. */
  private void storeOptionalParts(
      PendingIndex index, IntArray text, IntArray sa, Alphabet alphabet, long documents, Job job) {
    if (parts.contains(OptionalPart.LCP)) {
      storePlcp(index, text, sa, job);
    }
    if (parts.contains(OptionalPart.RANKING)) {
      RankingWriter.write(index, text, sa, documents, job);
    }
    if (parts.contains(OptionalPart.WORDS)) {
      WordsWriter.write(index, text, alphabet, documents, job);
    }
  }

  private void storePlcp(PendingIndex index, IntArray text, IntArray sa, Job job) {
    job.phase("lcp");
    try (Arena arena = new Arena()) {
      IntArray lengths = Plcp.compute(arena, text, sa, job.workers()).lengths();
      job.phase("writing lcp");
      var plcp = PlcpArray.builder(arena, Settings.bitVectorKind(options), lengths.length());
      for (long from = 0; from < lengths.length(); from += PLCP_PIECE) {
        job.progress(from, lengths.length());
        plcp.appendAll(lengths.slice(from, Math.min(lengths.length(), from + PLCP_PIECE)));
      }
      CompactWriter.write(index, CompactParts.PLCP, List.of(plcp.build()));
    }
  }

  private static long[] countCodes(IntArray text, Alphabet alphabet, Job job) {
    RawArray codes = RawArray.reading(text);
    long[] totals = new long[alphabet.size()];
    job.workers()
        .forRanges(
            text.length(),
            COUNTING_GRAIN,
            (from, to, worker) -> {
              int[] counts = new int[COUNTER_COPIES * totals.length];
              for (int i = 0, size = (int) (to - from); i < size; i++) {
                counts[COUNTER_COPIES * (int) codes.get(from + i) + (i & (COUNTER_COPIES - 1))]++;
              }
              synchronized (totals) {
                for (int i = 0; i < counts.length; i++) {
                  totals[i / COUNTER_COPIES] += counts[i];
                }
              }
            });
    return totals;
  }
}
