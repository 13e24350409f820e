package dev.suffolk.engine.internal.kind.compact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.CompactOptions;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.derive.DerivedArrays;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.rows.Workspace;
import dev.suffolk.engine.internal.sort.SuffixSorter;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A compact index that is written through a temporary file is the one that memory gives. */
class PagedWriterTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void givesTheSameParts(int seed) {
    Random random = new Random(seed);
    CompactOptions options =
        CompactOptions.defaults()
            .withKind(CompactOptions.Kind.values()[seed % CompactOptions.Kind.values().length])
            .withBits(CompactOptions.Bits.values()[seed / 3 % CompactOptions.Bits.values().length])
            .withSampling(CompactOptions.Sampling.values()[seed % 2])
            .withSample(1 + random.nextInt(9));
    int length = 150_000;
    int documentLength = 2 + random.nextInt(60);
    try (Arena arena = new Arena();
        Job job = new Job(Resources.defaults(), () -> {})) {
      long[] counts = new long[6];
      IntArray text = IntArray.allocate(arena, length, Width.BITS_8);
      for (int i = 0; i < length - 1; i++) {
        boolean ends = i == length - 2 || random.nextInt(documentLength) == 0;
        text.set(i, ends ? Symbols.SEPARATOR : Symbols.FIRST_LETTER + random.nextInt(4));
      }
      Arrays.stream(text.toArray()).forEach(code -> counts[(int) code]++);
      IntArray sa = IntArray.allocate(arena, length, Width.BITS_32);
      SuffixSorter.sort(text, counts.length, sa, job.workers());
      IntArray bwt = IntArray.allocate(arena, length, Width.BITS_8);
      DerivedArrays.bwt(arena, text, counts.length, sa, job.workers()).fill(0, bwt);
      RowBlock rows = new RowBlock(0, sa, null, bwt);
      assertThat(
              write(options, counts, rows, new Workspace(folder, 1000 + random.nextInt(9000)), job))
          .isEqualTo(write(options, counts, rows, new Workspace(), job));
    }
    assertThat(folder).isEmptyDirectory();
  }

  /** Returns the size and checksum of each part. */
  private List<String> write(
      CompactOptions options, long[] counts, RowBlock rows, Workspace workspace, Job job) {
    try (Arena arena = new Arena();
        PendingIndex index = new PendingIndex(IndexTarget.check(folder.resolve("x"), false));
        CompactWriter writer = new CompactWriter(options, counts, workspace, index, job)) {
      writer.consumers().forEach(consumer -> consumer.accept(rows));
      writer.finish();
      String transform =
          options.kind() == CompactOptions.Kind.FM ? FmTransform.PART : PsiTransform.PART;
      return Stream.of(transform, Samples.PART, Samples.INVERSE_PART)
          .map(part -> index.read(arena, part).header())
          .map(header -> header.payloadBytes() + " " + header.payloadChecksum())
          .toList();
    }
  }
}
