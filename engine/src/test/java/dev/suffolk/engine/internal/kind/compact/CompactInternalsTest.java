package dev.suffolk.engine.internal.kind.compact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.CompactOptions;
import dev.suffolk.CompactOptions.Kind;
import dev.suffolk.CompactOptions.Sampling;
import dev.suffolk.Index;
import dev.suffolk.IndexArray;
import dev.suffolk.LocateOptions;
import dev.suffolk.OptionalPart;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Boundaries;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.collection.Names;
import dev.suffolk.engine.internal.collection.NamesBuilder;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.index.Kinds;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.rows.Workspace;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Map;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Paths that the public API takes only on a small machine, or on files that no build writes. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CompactInternalsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void exportsByLocatingEachRow(Kind kind) {
    Index.builder()
        .addDocument("0", "banana")
        .addDocument("1", "anaba")
        .addDocument("2", "anan")
        .compact(CompactOptions.defaults().withKind(kind).withSample(4))
        .with(OptionalPart.LCP)
        .build(folder.resolve("x"))
        .close();

    assertThat(located(IndexArray.SA))
        .containsExactly(18, 6, 12, 17, 5, 11, 9, 15, 3, 7, 13, 1, 10, 0, 16, 4, 8, 14, 2);
    assertThat(located(IndexArray.DA))
        .containsExactly(3, 0, 1, 2, 0, 1, 1, 2, 0, 1, 2, 0, 1, 0, 2, 0, 1, 2, 0);
    assertThat(located(IndexArray.LCP))
        .containsExactly(0, 0, 0, 0, 0, 1, 1, 1, 2, 3, 3, 4, 0, 2, 0, 1, 2, 2, 3);
  }

  @ParameterizedTest
  @EnumSource(names = "RUNS", mode = EnumSource.Mode.EXCLUDE)
  void takesOnlyTheRowsThatItNeeds(Kind kind) {
    try (Index index = streamed(kind, 1, 2, 2, 2, 2, 2, 2, 0)) {
      index.verify();
      assertThat(index.extract(0)).asString().isEqualTo("aaaaaa");
      assertThat(index.locate("aaa").map(hit -> hit.start())).containsExactly(0L, 1L, 2L, 3L);
    }
  }

  /** With the terminator early, each later row steps to itself. */
  @ParameterizedTest
  @EnumSource(names = "RUNS", mode = EnumSource.Mode.EXCLUDE)
  void walksThatGoRoundInCirclesEnd(Kind kind) {
    try (Index index = streamed(kind, 1, 0, 2, 2, 2, 2, 2, 2)) {
      for (long walks : new long[] {1, 6}) {
        LocateOptions some = LocateOptions.defaults().withLimit(walks);
        assertThatThrownBy(() -> index.locate(new byte[] {'a'}, some).toList())
            .isInstanceOf(CorruptIndexException.class)
            .hasMessageContaining("meets no sample");
      }
      assertThatThrownBy(index::verify).isInstanceOf(CorruptIndexException.class);
    }
  }

  /** Writes a BWT of six letters, with the samples that "aaaaaa" has. */
  private Index streamed(Kind kind, long... bwt) {
    CompactOptions options =
        CompactOptions.defaults().withKind(kind).withSampling(Sampling.SUFFIX).withSample(8);
    BitSet letters = new BitSet();
    letters.set('a');
    Path target = folder.resolve("x");
    try (Arena arena = new Arena();
        Job job = new Job(Resources.defaults(), () -> {});
        PendingIndex index = new PendingIndex(IndexTarget.check(target, false));
        CompactWriter writer =
            new CompactWriter(options, new long[] {1, 1, 6}, new Workspace(), index, job)) {
      NamesBuilder names = new NamesBuilder(arena);
      names.begin(new byte[] {'x'}, 1);
      index.write(Names.PART, out -> names.writeCompactTo(out, arena));
      index.write(
          Boundaries.PART, out -> Boundaries.writeCompact(out, IntArray.of(arena, 0, 7), arena));
      RowBlock rows =
          new RowBlock(
              0, IntArray.of(arena, 7, 6, 5, 4, 3, 2, 1, 0), null, IntArray.of(arena, bwt));
      writer.consumers().forEach(consumer -> consumer.accept(rows));
      writer.finish();
      Map<String, Long> properties =
          Catalog.properties(bwt.length, 1, new Alphabet(letters, false));
      properties.putAll(Settings.properties(options));
      index.commit(Settings.kindOf(kind), properties);
    }
    return Index.open(target);
  }

  private long[] located(IndexArray which) {
    try (Arena arena = new Arena();
        Job job = new Job(Resources.defaults(), () -> {})) {
      StoredIndex stored = StoredIndex.open(arena, folder.resolve("x"));
      CompactParts parts = ((CompactIndex) Kinds.open(stored).kind()).parts();
      RowArray rows = new CompactArrays(parts, arena, job).export(which, () -> false);
      IntArray values = IntArray.allocate(arena, rows.length(), rows.width());
      rows.fill(0, values);
      return values.toArray();
    }
  }
}
