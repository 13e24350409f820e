package dev.suffolk.engine.internal.search.repeats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.Resources;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.construct.BuildPlan;
import dev.suffolk.engine.internal.construct.FedBuild;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The search in tiny pieces and blocks, on rows of any width from either sorter. */
class RepeatsTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyRuleMarksWhatATableOfAllWindowsDoes(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<byte[]> documents = RepeatModel.randomBytes(random);
    Resources resources = Resources.defaults().withThreads(1 + random.nextInt(5));
    try (RowSpool spool = new RowSpool(folder);
        Job job = new Job(resources, () -> {})) {
      sort(documents, spool, resources, random);
      for (int round = 0; round < 9; round++) {
        Windows.Rule rule = Windows.Rule.values()[round % 3];
        int references = rule == Windows.Rule.IN_REFERENCE ? random.nextInt(documents.size()) : 0;
        long from = documents.stream().limit(references).mapToLong(text -> text.length + 1).sum();
        int length = RepeatModel.randomLength(random);
        long symbols = spool.size().symbols();
        Layout layout =
            new Layout(
                symbols,
                64 << random.nextInt(3),
                symbols / (1 + random.nextInt(5)) + 1,
                1 + random.nextInt(40));
        try (Arena arena = new Arena()) {
          Repeats found = Repeats.find(arena, spool, new Windows(length, rule, from), layout, job);

          assertThat(
                  list(
                      found.ranges(from, symbols),
                      from,
                      documents.subList(references, documents.size())))
              .as("%s of %s in %s", rule, length, layout)
              .isEqualTo(
                  RepeatModel.ranges(RepeatModel.covered(documents, length, rule, references)));
        }
      }
    }
  }

  private void sort(
      List<byte[]> documents, RowSpool spool, Resources resources, SplittableRandom random) {
    int longest = documents.stream().mapToInt(document -> document.length).max().orElseThrow();
    BuildPlan plan =
        new BuildPlan(
            null,
            List.of(spool),
            DocumentArrayMethod.LOOKUP,
            random.nextBoolean() ? Width.BITS_64 : null,
            random.nextInt(4) == 0 ? longest + 200 : BuildPlan.AS_MEMORY_ALLOWS);
    IndexTarget target = IndexTarget.check(folder.resolve("unused"), false).asScratch();
    try (FedBuild build = new FedBuild(plan, target, 0, resources)) {
      for (byte[] document : documents) {
        build.documents().begin(new byte[0], 0);
        build.documents().append(document, 0, document.length);
        build.documents().end();
      }
      build.finish(false);
    }
  }

  private static List<String> list(Repeats.Ranges ranges, long from, List<byte[]> documents) {
    List<String> found = new ArrayList<>();
    int document = 0;
    for (long first = from; ranges.next(); ) {
      while (ranges.start() > first + documents.get(document).length) {
        first += documents.get(document++).length + 1;
      }
      found.add("d" + document + ":" + (ranges.start() - first) + "-" + (ranges.end() - first));
    }
    return found;
  }
}
