package dev.suffolk;

import static dev.suffolk.Indexes.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.memory.internal.NativeMemory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocateTest {
  private static final LocateOptions BOTH = LocateOptions.defaults().withBothStrands(true);

  @TempDir Path folder;

  @Test
  void bothStrandsInterleaveAndAPalindromeHitsTwice() {
    try (Index index = Indexes.of("GTTAACN", "acrTT").build(folder.resolve("dna"))) {
      assertThat(hits(index, "AAC", BOTH)).containsExactly("d0:0-3(-)", "d0:3-6");
      assertThat(hits(index, "TTAA", BOTH)).containsExactly("d0:1-5", "d0:1-5(-)");
      assertThat(hits(index, "AAygt", BOTH)).containsExactly("d1:0-5(-)");
      assertThat(hits(index, "NG", BOTH)).containsExactly("d0:5-7(-)");
      assertThat(hits(index, "AAC", BOTH.withLimit(1))).hasSize(1);
      assertThat(hits(index, "AAC", BOTH.withLimit(0))).isEmpty();
    }
    try (Index index = Indexes.of("GUUC").build(folder.resolve("rna"))) {
      assertThat(hits(index, "AAC", BOTH)).containsExactly("d0:0-3(-)");
    }
  }

  /** One pattern is sorted off the heap, and the others fill several groups and several tasks. */
  @Test
  void manyPatternsWithManyHitsComeInOrder() {
    Random random = new Random(7);
    List<byte[]> documents = Stream.generate(() -> bytes(dna(random, 3000))).limit(100).toList();
    List<String> distinct = List.of("AC", "A", "GGC", "TTTTTTT", "CG", "TA", "CA", "AGGCTTAGCA");
    List<byte[]> patterns = new ArrayList<>(distinct.stream().map(Indexes::bytes).toList());
    Model model = new Model(documents);
    List<List<String>> expected = new ArrayList<>();
    distinct.forEach(p -> expected.add(model.hits(bytes(p), bytes(reverseComplement(p)))));
    while (patterns.size() < 2000) {
      int again = random.nextBoolean() ? 3 : 7;
      patterns.add(patterns.get(again));
      expected.add(expected.get(again));
    }

    try (Index index = Indexes.of(documents).build(folder.resolve("x"))) {
      Iterator<Hit> hits =
          index.locateAll(patterns, BOTH, Resources.defaults().withThreads(3)).iterator();
      for (int i = 0; i < patterns.size(); i++) {
        for (String wanted : expected.get(i)) {
          Hit hit = hits.next();
          assertThat(hit.pattern() + " " + hit).isEqualTo(i + " " + wanted);
        }
      }
      assertThat(hits.hasNext()).isFalse();
    }
  }

  @Test
  void offHeapHitsAreFreedWhenTheStreamEndsOrIsClosed() {
    try (Index index = Indexes.of("A".repeat(2_200_000)).build(folder.resolve("x"))) {
      long before = NativeMemory.current();
      long[] next = {0};
      assertThat(index.locate("A").allMatch(hit -> hit.start() == next[0]++)).isTrue();
      assertThat(next[0]).isEqualTo(2_200_000);
      assertThat(NativeMemory.current()).isLessThanOrEqualTo(before);

      Stream<Hit> stream = index.locate("A");
      Iterator<Hit> hits = stream.iterator();
      hits.next();
      assertThat(NativeMemory.current()).isGreaterThan(before);
      stream.close();
      assertThat(NativeMemory.current()).isLessThanOrEqualTo(before);
      assertThatThrownBy(() -> hits.forEachRemaining(hit -> {}))
          .isInstanceOf(IllegalStateException.class);
    }
  }

  private static List<String> hits(Index index, String pattern, LocateOptions options) {
    return index.locate(bytes(pattern), options).map(Hit::toString).toList();
  }

  private static String dna(Random random, int length) {
    StringBuilder bases = new StringBuilder();
    random.ints(length, 0, 4).forEach(base -> bases.append("ACGT".charAt(base)));
    return bases.toString();
  }

  private static String reverseComplement(String pattern) {
    StringBuilder other = new StringBuilder();
    pattern.chars().forEach(base -> other.append("TGCA".charAt("ACGT".indexOf(base))));
    return other.reverse().toString();
  }
}
