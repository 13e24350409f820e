package dev.suffolk.engine.internal.part.ranking;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.derive.SampledLcp;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.spi.Footprint;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.engine.internal.spi.Part;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.succinct.Structure;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/** The files of a {@link Ranking}. */
public final class RankingPart implements Part {
  @Override
  public String name() {
    return "ranking";
  }

  @Override
  public List<String> files() {
    return Ranking.PARTS;
  }

  @Override
  public boolean needsWholeArrays() {
    return true;
  }

  /** The disk space is least where no document repeats a byte. */
  @Override
  public Footprint footprint(Dimensions size) {
    long perEntry = size.bytesOf(IndexArray.DA);
    long tree = size.symbols() * Ranking.levels(size.documents()) / 7;
    long perDocument = 4 * size.documents() * size.saWidth().bytes();
    long walking =
        SampledLcp.bytes(size.bytesOf(IndexArray.SA)) + perEntry + Math.max(tree, size.symbols());
    return new Footprint(
        perDocument + Math.max(walking, 2 * tree + perEntry), tree + size.symbols() / 3);
  }

  @Override
  public Writer writer(Draft draft) {
    BiConsumer<String, Structure> store =
        (part, structure) -> draft.index().write(part, out -> Structures.write(out, structure));
    return () -> {
      try (Arena arena = new Arena()) {
        new RankingBuilder(
                draft.rows().text(),
                draft.suffixArray(arena),
                draft.dimensions().documents(),
                draft.job(),
                store)
            .run("ranking");
      }
    };
  }

  /** Builds each structure again, and blames the part that differs. */
  @Override
  public void verify(OpenIndex index, SortedRows rows, Job job) {
    StoredIndex stored = index.stored();
    Ranking ranking = Objects.requireNonNull(Ranking.read(stored, index.catalog()));
    IntArray sa = rows.suffixArray();
    job.requireMemory("verifying the ranking", footprint(rows.dimensions()).memory(), 0);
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
    new RankingBuilder(rows.text(), sa, documents, job, compare).run("checking ranking");
  }
}
