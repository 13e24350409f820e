package dev.suffolk.engine.internal.construct;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.CompactOptions;
import dev.suffolk.OptionalPart;
import dev.suffolk.Resources;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.index.Kinds;
import dev.suffolk.engine.internal.sort.scatter.ScatterTuning;
import dev.suffolk.engine.internal.spi.RowKind;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A build that scatters in tiny windows stores what a build by induction does, byte for byte. */
class ScatteredBuildTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, 24);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void storesTheSameParts(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    RowKind kind = Kinds.rowKind(random.nextBoolean() ? null : CompactOptions.defaults(), true);
    Set<OptionalPart> parts = EnumSet.allOf(OptionalPart.class);
    parts.removeIf(part -> random.nextInt(3) > 0);
    Width width = random.nextBoolean() ? Width.BITS_32 : Width.BITS_64;
    ScatterTuning forced = new ScatterTuning(2, 16 << random.nextInt(6), 64, 1, 3, 8, 1, 8);
    int threads = new int[] {1, 2, 9}[random.nextInt(3)];
    List<List<String>> checksums = new ArrayList<>();
    for (ScatterTuning tuning : List.of(ScatterTuning.USUAL, forced)) {
      BuildPlan plan =
          new BuildPlan(
              kind,
              Kinds.parts(kind, parts),
              DocumentArrayMethod.LOOKUP,
              width,
              BuildPlan.AS_MEMORY_ALLOWS,
              tuning);
      checksums.add(build(plan, threads, seed, folder.resolve("index-" + checksums.size())));
    }
    assertThat(checksums.get(1)).hasSizeGreaterThan(4).isEqualTo(checksums.get(0));
  }

  private static List<String> build(BuildPlan plan, int threads, long seed, Path target) {
    SplittableRandom random = new SplittableRandom(seed);
    int letters = new int[] {2, 4, 30, 256}[random.nextInt(4)];
    try (FedBuild build =
        new FedBuild(
            plan, IndexTarget.check(target, false), 0, Resources.defaults().withThreads(threads))) {
      for (int documents = 1 + random.nextInt(40); documents > 0; documents--) {
        byte[] bytes = new byte[random.nextInt(4) * random.nextInt(150)];
        IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) random.nextInt(letters));
        build.documents().begin(new byte[] {'d'}, 1);
        build.documents().append(bytes, 0, bytes.length);
        build.documents().end();
      }
      build.finish(false);
    }
    try (Arena arena = new Arena()) {
      return StoredIndex.open(arena, target).parts().stream()
          .map(part -> part.header().kind() + " " + part.header().payloadChecksum())
          .toList();
    }
  }
}
