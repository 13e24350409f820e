package dev.suffolk.engine.internal.search.matches;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.Match;
import dev.suffolk.MatchOptions;
import dev.suffolk.Resources;
import dev.suffolk.SearchSample;
import dev.suffolk.engine.internal.search.exact.Shard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Maximal matches on every form of index, whole and in windows, against brute force. */
class MatchPropertyTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("dev.suffolk.SearchSample#seeds")
  void matchesAreThoseOfTheDefinition(int seed) {
    try (SearchSample sample = new SearchSample(seed, folder)) {
      List<Shard> shards = sample.shards();
      for (int minLength : new int[] {1, 2, 5, 9, 19, 40}) {
        MatchOptions options =
            MatchOptions.defaults()
                .withMinLength(minLength)
                .withBothStrands(sample.random.nextInt(3) > 0);
        List<String> queries =
            List.of(
                sample.pattern(150, 3),
                "",
                sample.blurred(sample.pattern(30, 0))
                    + sample.pattern(120, 0)
                    + sample.pattern(50, 9),
                sample.pattern(minLength, 0),
                sample.document(5),
                sample.pattern(90, 1) + "!" + sample.pattern(3, 0));
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < queries.size(); i++) {
          expected.addAll(sample.model.maximalMatches(i, queries.get(i), options));
        }
        List<byte[]> bytes = queries.stream().map(SearchSample::bytes).toList();
        Resources resources = Resources.defaults().withThreads(1 + sample.random.nextInt(3));

        assertThat(sample.index.matchAll(bytes, options, resources).map(Match::toString))
            .isEqualTo(expected);
        MatchSpliterator inWindows =
            new MatchSpliterator(
                    sample.guard(),
                    shards,
                    bytes.stream().map(QueryText::of).toList(),
                    options,
                    resources,
                    SearchSample.matchMaker())
                .withStride(1 + sample.random.nextInt(30));
        assertThat(StreamSupport.stream(inWindows, false).map(Match::toString)).isEqualTo(expected);
      }
    }
  }
}
