package dev.suffolk.engine.internal.build;

import dev.suffolk.OptionalPart;
import dev.suffolk.Resources;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.compact.CompactBuild;
import dev.suffolk.engine.internal.derive.SampledLcp;
import dev.suffolk.engine.internal.docarray.DocumentArrays;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.job.Room;
import dev.suffolk.engine.internal.ranking.RankingWriter;
import dev.suffolk.engine.internal.words.WordsWriter;
import dev.suffolk.memory.Width;
import java.nio.file.Path;
import java.util.Objects;

/**
 * The memory and disk space that building a collection in memory takes.
 *
 * @param catalogBytes those of names and boundaries, as they are held while reading
 * @param codes the size of the text's alphabet
 */
record Footprint(BuildPlan plan, long symbols, long documents, long catalogBytes, int codes) {
  private static final long ENVELOPES = 64 << 10;

  Footprint {
    Catalog.requireWithinLimit(symbols);
  }

  /** Tells whether a build that holds its text, at one byte a symbol, by now can go on. */
  boolean fitsInMemory(Resources resources) {
    return plan.mostShardSymbols() == BuildPlan.AS_MEMORY_ALLOWS
        && memory() <= Room.spareMemory(resources, held());
  }

  long held() {
    return symbols + catalogBytes;
  }

  /** Requires the disk space, and returns it. */
  long requireDisk(Path folder) {
    boolean full = plan.compact() == null;
    long bytes = full ? disk() : leastCompactDisk();
    Room.requireDisk(
        folder, "indexing " + symbols + " symbols", bytes, full ? saBytes() : bytes - ENVELOPES);
    return bytes;
  }

  long leastCompactDisk() {
    return ENVELOPES
        + new CompactBuild(Objects.requireNonNull(plan.compact()), plan.parts()).leastDisk(symbols);
  }

  long memory() {
    long sorting = symbols / 3 + catalogBytes;
    if (plan.compact() != null) {
      long compacting =
          new CompactBuild(plan.compact(), plan.parts()).memory(symbols, documents, codes);
      return textBytes() + saBytes() + Math.max(sorting, compacting);
    }
    long lcp = plan.parts().contains(OptionalPart.LCP) ? SampledLcp.bytes(saBytes()) : 0;
    long arrays = Math.max(Math.max(sorting, lcp), documentArrayMemory());
    return textBytes() + saBytes() + Math.max(arrays, retrievalMemory());
  }

  private long retrievalMemory() {
    long words = plan.parts().contains(OptionalPart.WORDS) ? WordsWriter.memory(symbols) : 0;
    return plan.parts().contains(OptionalPart.RANKING)
        ? Math.max(words, RankingWriter.memory(symbols, documents, plan.widthFor(symbols)))
        : words;
  }

  /** Counts the LCP array at its narrowest, since its width is known only when it is computed. */
  long disk() {
    long lcp = plan.parts().contains(OptionalPart.LCP) ? symbols : 0;
    long bwt = plan.parts().contains(OptionalPart.BWT) ? textBytes() : 0;
    long ranking =
        plan.parts().contains(OptionalPart.RANKING) ? RankingWriter.disk(symbols, documents) : 0;
    return ENVELOPES + catalogBytes + textBytes() + saBytes() + daBytes() + lcp + bwt + ranking;
  }

  private long documentArrayMemory() {
    DocumentArrayMethod method = plan.method();
    return method == null
        ? 0
        : DocumentArrays.bytesHeld(method, symbols, documents, plan.widthFor(symbols));
  }

  long textBytes() {
    return symbols * Width.holding(codes - 1).bytes();
  }

  long saBytes() {
    return symbols * plan.widthFor(symbols).bytes();
  }

  private long daBytes() {
    return plan.method() == null ? 0 : symbols * Width.holding(documents).bytes();
  }
}
