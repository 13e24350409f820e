package dev.suffolk.engine.internal.index;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.CompactOptions;
import dev.suffolk.IndexArray;
import dev.suffolk.Resources;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.collection.Sources;
import dev.suffolk.engine.internal.construct.BuildPlan;
import dev.suffolk.engine.internal.construct.IndexBuild;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.spi.Footprint;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.engine.internal.spi.Part;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.engine.internal.spi.RowConsumer;
import dev.suffolk.engine.internal.spi.RowKind;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A part is one class. This one is built, opened and verified though the engine has no word of it.
 */
class ToyPartTest {
  private static final String FILE = "start-rows";

  @TempDir Path folder;

  /** Stores the sum of the rows whose suffixes follow a separator, plus an error. */
  private record StartRows(long error) implements Part {
    @Override
    public String name() {
      return FILE;
    }

    @Override
    public List<String> files() {
      return List.of(FILE);
    }

    @Override
    public Set<IndexArray> arrays() {
      return Set.of(IndexArray.BWT);
    }

    @Override
    public Footprint footprint(Dimensions size) {
      return new Footprint(0, Long.BYTES);
    }

    @Override
    public Writer writer(Draft draft) {
      Sum sum = new Sum();
      return new Writer() {
        @Override
        public List<RowConsumer> consumers() {
          return List.of(sum);
        }

        @Override
        public void finish() {
          draft.index().write(FILE, out -> out.writeLong(sum.value + error));
        }
      };
    }

    @Override
    public void verify(OpenIndex index, SortedRows rows, Job job) {
      Sum sum = new Sum();
      rows.feed(arrays(), List.of(sum));
      if (sum.value != open(index)) {
        throw index.stored().part(FILE).corrupt("its sum is wrong");
      }
    }

    static long open(OpenIndex index) {
      return index.stored().part(FILE).readLong();
    }
  }

  private static final class Sum implements RowConsumer {
    long value;

    @Override
    public void accept(RowBlock block) {
      for (long i = 0; i < block.length(); i++) {
        value += block.get(IndexArray.BWT).get(i) == Symbols.SEPARATOR ? block.firstRow() + i : 0;
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void isBuiltOpenedAndVerified(boolean compact, boolean inPartitions) {
    // The BWT of these documents is $aannbnnn$$ba#aaaaa.
    assertThat(buildAndVerify(new StartRows(0), compact, inPartitions)).isEqualTo(9 + 10);
  }

  @Test
  void failsVerificationWhenItIsWrong() {
    assertThatThrownBy(() -> buildAndVerify(new StartRows(1), false, false))
        .isInstanceOf(CorruptIndexException.class)
        .hasMessageContaining("its sum is wrong");
  }

  private long buildAndVerify(Part part, boolean compact, boolean inPartitions) {
    Path target = folder.resolve("index");
    Sources sources = new Sources();
    for (String document : List.of("banana", "anaba", "anan")) {
      sources.addDocument(document.getBytes(US_ASCII), document.getBytes(US_ASCII));
    }
    RowKind kind = Kinds.rowKind(compact ? CompactOptions.defaults() : null, true);
    BuildPlan plan =
        new BuildPlan(
            kind,
            List.of(part),
            DocumentArrayMethod.LOOKUP,
            null,
            inPartitions ? 8 : BuildPlan.AS_MEMORY_ALLOWS);
    IndexBuild.run(sources, InputOptions.DEFAULT, plan, target, false, Resources.defaults());
    try (Arena arena = new Arena();
        Job job = new Job(Resources.defaults(), () -> {})) {
      OpenIndex index = Kinds.open(StoredIndex.open(arena, target));
      Verification.run(index, List.of(part), job);
      return StartRows.open(index);
    }
  }
}
