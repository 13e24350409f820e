package dev.suffolk.engine.internal.ranking;

import dev.suffolk.engine.internal.derive.SampledLcp;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.succinct.Structure;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/** Stores the parts of a {@link Ranking}, and checks stored ones, from a trusted text and SA. */
public final class RankingWriter {
  private RankingWriter() {}

  public static void write(
      PendingIndex index, IntArray text, IntArray sa, long documents, Job job) {
    BiConsumer<String, Structure> store =
        (part, structure) -> index.write(part, out -> Structures.write(out, structure));
    new RankingBuilder(text, sa, documents, job, store).run("ranking");
  }

  /** Builds each structure again, and blames the part that differs. */
  public static void verify(
      StoredIndex stored, Ranking ranking, IntArray text, IntArray sa, Job job) {
    Map<String, Structure> parts =
        Map.of(
            Ranking.DOCUMENTS, ranking.documents(),
            Ranking.REPEAT_COUNTS, ranking.repeatCounts(),
            Ranking.REPEATS, ranking.repeats(),
            Ranking.PREVIOUS, ranking.previous(),
            Ranking.SHORTEST, ranking.shortest());
    BiConsumer<String, Structure> compare =
        (part, structure) -> {
          if (!Structures.identical(structure, Objects.requireNonNull(parts.get(part)))) {
            throw stored.part(part).corrupt("it doesn't follow from the text");
          }
        };
    long documents = ranking.documents().alphabetSize();
    new RankingBuilder(text, sa, documents, job, compare).run("checking ranking");
  }

  /** Returns the most memory that either takes beside the text and the suffix array. */
  public static long memory(long symbols, long documents, Width saWidth) {
    long perEntry = symbols * Width.holding(documents).bytes();
    long tree = treeBytes(symbols, documents);
    long perDocument = 4 * documents * saWidth.bytes();
    long lcp = SampledLcp.bytes(symbols * saWidth.bytes());
    long walking = lcp + perEntry + Math.max(tree, symbols);
    return perDocument + Math.max(walking, 2 * tree + perEntry);
  }

  /** Returns the least disk space of the parts, which is where no document repeats a byte. */
  public static long disk(long symbols, long documents) {
    return treeBytes(symbols, documents) + symbols / 3;
  }

  private static long treeBytes(long symbols, long documents) {
    return symbols * Ranking.levels(documents) / 7;
  }
}
