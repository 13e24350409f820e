package dev.suffolk.engine.internal.search.inexact;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.DocumentCount;
import dev.suffolk.Hit;
import dev.suffolk.Index;
import dev.suffolk.LocateOptions;
import dev.suffolk.Resources;
import dev.suffolk.SearchModel;
import dev.suffolk.SearchSample;
import dev.suffolk.engine.internal.search.exact.Shard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every combination of options, on every form of index and by every path, against brute force. */
class InexactPropertyTest {
  private static final double NEVER_SCAN = 1e9;

  /** The index alone; marks and then a scan; a scan alone; and whichever is cheapest. */
  private static final List<Limits> PATHS =
      List.of(
          new Limits(1 << 20, 1 << 10, 32, NEVER_SCAN, 8),
          new Limits(40, 9, 2, NEVER_SCAN, 32),
          new Limits(1 << 8, 23, 1, 0, 0),
          new Limits(1 << 10, 64, 8, 1, 256));

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("dev.suffolk.SearchSample#seeds")
  void hitsAreThoseOfTheDefinition(int seed) {
    try (SearchSample sample = new SearchSample(seed, folder)) {
      List<Shard> shards = sample.shards();
      // The alphabets of a form share the twelve combinations, in another way for each form.
      for (int third = 0; third < 3; third++) {
        int combination = 4 * third + (seed + seed / 8 + third) % 4;
        int errors = third == 0 ? 0 : 1 + sample.random.nextInt(3);
        LocateOptions exact =
            LocateOptions.defaults()
                .withBothStrands(combination % 2 == 1)
                .withIupac(combination % 4 > 1);
        LocateOptions options =
            combination < 8 ? exact.withMismatches(errors) : exact.withEdits(errors);
        List<String> patterns = patterns(sample, errors);
        List<List<String>> expected =
            patterns.stream().map(one -> sample.model.hits(one, options)).toList();
        Resources resources =
            Resources.defaults().withThreads(1 + sample.random.nextInt(8) / 6 * 2);
        List<byte[]> bytes = patterns.stream().map(SearchSample::bytes).toList();
        LocateOptions few = options.withLimit(sample.random.nextInt(6));
        for (Limits path : PATHS) {
          for (LocateOptions asked : List.of(options, few)) {
            Request request = new Request(sample.guard(), shards, bytes, asked, resources);
            List<Hit> hits = InexactHits.stream(request, path, SearchSample.hitMaker()).toList();
            check(expected, asked, hits, InexactHits.count(request, path), path + " " + patterns);
          }
        }
        List<Hit> hits =
            sample.index.locateAll(bytes, options.withAlignments(true), resources).toList();
        check(
            expected,
            options,
            hits,
            sample.index.countAll(bytes, options, resources),
            "" + patterns);
        hits.forEach(hit -> checkAlignment(sample, patterns.get(hit.pattern()), hit, options));
        checkDocuments(sample.index, bytes.get(0), options, hits);
      }
    }
  }

  private static List<String> patterns(SearchSample sample, int errors) {
    List<String> patterns = new ArrayList<>();
    for (int length : new int[] {errors + 3, 8, 13, 24, 63 + sample.random.nextInt(3), 135}) {
      String pattern = sample.pattern(length, sample.random.nextInt(errors + 2));
      patterns.add(sample.random.nextInt(3) == 0 ? sample.blurred(pattern) : pattern);
    }
    patterns.add(
        sample.random.nextBoolean() ? "N".repeat(errors + 4) : sample.pattern(errors + 1, 0));
    patterns.removeIf(pattern -> pattern.length() <= errors);
    return patterns;
  }

  private static void check(
      List<List<String>> expected,
      LocateOptions options,
      List<Hit> hits,
      long[] counts,
      String what) {
    assertThat(hits).isSortedAccordingTo(Comparator.comparingInt(Hit::pattern));
    for (int i = 0; i < expected.size(); i++) {
      int pattern = i;
      List<String> found =
          hits.stream().filter(hit -> hit.pattern() == pattern).map(SearchModel::describe).toList();
      long count = Math.min(options.limit(), expected.get(i).size());
      List<String> wanted =
          count == expected.get(i).size()
              ? expected.get(i)
              : expected.get(i).stream().filter(found::contains).toList();
      assertThat(found).as("%s: %s", what, i).isEqualTo(wanted).hasSize((int) count);
      assertThat(counts[i]).as("%s: %s", what, i).isEqualTo(count);
    }
  }

  /** Replays the CIGAR, which must cover both strings with just the hit's errors. */
  private static void checkAlignment(
      SearchSample sample, String given, Hit hit, LocateOptions options) {
    String text = sample.document(hit.document()).substring((int) hit.start(), (int) hit.end());
    String shown = new String(hit.text(), ISO_8859_1);
    if (hit.isReverse()) {
      assertThat(shown.replace('U', 'T').replace('u', 't'))
          .isEqualTo(SearchModel.reverseComplement(text));
    } else {
      assertThat(shown).isEqualTo(text);
    }
    String pattern = hit.isReverse() ? SearchModel.reverseComplement(given) : given;
    int inPattern = 0;
    int inText = 0;
    int errors = 0;
    int run = 0;
    for (char step : hit.cigar().toCharArray()) {
      if (Character.isDigit(step)) {
        run = 10 * run + step - '0';
        continue;
      }
      for (; run > 0; run--) {
        boolean equal =
            step == 'M'
                && SearchModel.matches(pattern.charAt(inPattern), text.charAt(inText), options);
        errors += equal ? 0 : 1;
        inPattern += step == 'D' ? 0 : 1;
        inText += step == 'I' ? 0 : 1;
      }
    }
    assertThat(List.of(inPattern, inText, errors))
        .isEqualTo(List.of(pattern.length(), text.length(), hit.errors()));
  }

  private static void checkDocuments(
      Index index, byte[] pattern, LocateOptions options, List<Hit> hits) {
    List<Map.Entry<Long, Long>> tallies =
        List.copyOf(
            hits.stream()
                .filter(hit -> hit.pattern() == 0)
                .collect(Collectors.groupingBy(Hit::document, TreeMap::new, Collectors.counting()))
                .entrySet());
    Function<DocumentCount, Map.Entry<Long, Long>> tally =
        one -> Map.entry(one.document(), one.occurrences());
    Resources resources = Resources.defaults().withThreads(1);
    assertThat(index.listDocuments(pattern, options, resources).map(tally)).isEqualTo(tallies);
    assertThat(index.topDocuments(pattern, 2, options, resources).map(tally))
        .isEqualTo(
            tallies.stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(2)
                .toList());
  }
}
