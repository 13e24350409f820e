package dev.suffolk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.engine.internal.search.repeats.RepeatModel;
import dev.suffolk.engine.internal.search.repeats.Windows;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@link Index#repeats} on each kind of index, and on shard sets of them. */
class IndexRepeatsTest {
  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, 32);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theRangesAreThoseOfATableOfAllWindows(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<byte[]> documents = RepeatModel.randomBytes(random);
    IndexBuilder builder = Indexes.of(documents);
    CompactOptions.Kind[] kinds = CompactOptions.Kind.values();
    int kind = seed / 2 % (kinds.length + 1);
    if (kind < kinds.length) {
      builder.compact(CompactOptions.defaults().withKind(kinds[kind]));
    }
    if (seed % 2 == 0) {
      builder.shardSize(100 + random.nextInt(400));
    }
    try (Index index = builder.build(folder.resolve("x"))) {
      for (Windows.Rule rule : List.of(Windows.Rule.EARLIER, Windows.Rule.ELSEWHERE)) {
        int length = RepeatModel.randomLength(random);
        RepeatOptions options =
            RepeatOptions.minLength(length).withAll(rule == Windows.Rule.ELSEWHERE);
        List<Repeat> repeats = index.repeats(options).toList();

        assertThat(repeats.stream().map(Repeat::toString))
            .containsExactlyElementsOf(
                RepeatModel.ranges(RepeatModel.covered(documents, length, rule, 0)));
        assertThat(repeats).allMatch(repeat -> repeat.name().equals("d" + repeat.document()));
      }
    }
    assertThat(folder.toFile().list()).containsExactly("x");
  }

  @Test
  void aWindowLongerThanAnyDocumentIsNoRepeat() {
    try (Index index = Indexes.of("abc", "abc").build(folder.resolve("x"))) {
      assertThat(index.repeats(RepeatOptions.minLength(4))).isEmpty();
      assertThat(index.repeats(RepeatOptions.minLength(Long.MAX_VALUE))).isEmpty();
    }
    assertThatThrownBy(() -> RepeatOptions.minLength(0))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aStreamEndsWithItselfOrItsIndex() {
    Iterator<Repeat> orphan;
    try (Index index = Indexes.of("abc", "abc", "abc").build(folder.resolve("x"))) {
      Stream<Repeat> stream = index.repeats(RepeatOptions.minLength(2));
      Iterator<Repeat> closed = stream.iterator();
      stream.close();
      orphan = index.repeats(RepeatOptions.minLength(2)).iterator();

      assertThatThrownBy(closed::next).isInstanceOf(IllegalStateException.class);
    }
    assertThatThrownBy(orphan::next).isInstanceOf(IllegalStateException.class);
  }
}
