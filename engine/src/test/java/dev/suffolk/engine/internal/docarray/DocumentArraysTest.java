package dev.suffolk.engine.internal.docarray;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.SampleText;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class DocumentArraysTest {
  @Property(seed = "1", tries = 300, shrinking = ShrinkingMode.OFF)
  void everyMethodGivesTheRowsOfAnIndex(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SampleText sample = SampleText.random(random, random.nextInt(10) == 0 ? 30_000 : 600);
    long[] sa = sample.suffixArray();
    try (Arena arena = new Arena();
        Workers workers = new Workers(1 + random.nextInt(5))) {
      IntArray text = sample.text(arena);
      IntArray rows = SampleText.copy(arena, sa, SampleText.positionWidth(random));
      for (DocumentArrayMethod method : DocumentArrayMethod.values()) {
        RowArray da =
            DocumentArrays.rows(
                method, arena, text, sample.alphabetSize(), rows, sample.documents(), workers);
        assertThat(da.width()).isEqualTo(Width.holding(sample.documents()));
        assertArrayEquals(sample.documentArray(sa), SampleText.collect(da, random), method.name());
        assertArrayEquals(sa, rows.toArray(), method.name());
      }
    }
  }
}
