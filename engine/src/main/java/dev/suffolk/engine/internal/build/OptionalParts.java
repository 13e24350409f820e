package dev.suffolk.engine.internal.build;

import dev.suffolk.IndexArray;
import dev.suffolk.OptionalPart;
import dev.suffolk.engine.internal.derive.DerivedArrays;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.full.FullIndex;
import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.job.Background;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.ranking.RankingWriter;
import dev.suffolk.engine.internal.words.WordsWriter;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.util.Set;

/** Writes a full index's optional parts from its whole text and suffix array. */
record OptionalParts(PendingIndex index, Background background, Job job) {
  void store(
      Set<OptionalPart> parts, IntArray text, Alphabet alphabet, IntArray sa, long documents) {
    for (OptionalPart part : parts) {
      switch (part) {
        case LCP, BWT -> storeArray(IndexArray.valueOf(part.name()), text, alphabet, sa);
        case RANKING -> RankingWriter.write(index, text, sa, documents, job);
        case WORDS -> WordsWriter.write(index, text, alphabet, documents, job);
      }
    }
  }

  private void storeArray(IndexArray array, IntArray text, Alphabet alphabet, IntArray sa) {
    job.phase(FullIndex.partOf(array));
    try (Arena arena = new Arena()) {
      RowArray rows;
      if (array == IndexArray.LCP) {
        rows = DerivedArrays.lcp(arena, text, alphabet.size(), sa, job.workers());
        job.phase("writing lcp");
      } else {
        rows = DerivedArrays.bwt(arena, text, alphabet.size(), sa, job.workers());
      }
      new ArrayWrites(index, background, job).write(array, rows);
    }
  }
}
