package dev.suffolk.engine.internal.kind.full;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.Index;
import dev.suffolk.IndexArray;
import dev.suffolk.IndexBuilder;
import dev.suffolk.OptionalPart;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.index.Kinds;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.part.bwt.BwtPart;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.engine.internal.spi.RowSource;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Verifying and reading rows a piece at a time, on small indexes with small windows. */
class StreamedPassesTest {
  private static final int FIRST_ENTRY = 128;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 256})
  void soundIndexesPassAndGiveTheirRowsWithoutTheText(int letters) {
    Random random = new Random(letters);
    IndexBuilder builder = Index.builder().with(OptionalPart.BWT);
    for (int document = 0; document < 30; document++) {
      byte[] bytes = new byte[random.nextInt(3) * 400];
      IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) random.nextInt(letters));
      builder.addDocument("d" + document, bytes);
    }
    try (Index index = builder.width(letters == 3 ? Width.BITS_64 : Width.BITS_32).build(index());
        Arena arena = new Arena();
        Job job = new Job(Resources.defaults(), () -> {})) {
      verify(5000);

      StoredIndex stored = StoredIndex.open(arena, index());
      OpenIndex source = Kinds.open(stored);
      // No memory is left beside so large a reservation, so the rows are paged through.
      SortedRows rows = ((RowSource) source.kind()).rows(Long.MAX_VALUE / 2, false, job);
      long[] fed = {0};
      rows.feed(Set.of(IndexArray.BWT), List.of(block -> fed[0] += block.length()));
      assertThat(fed[0]).isEqualTo(index.symbols());
      new BwtPart().verify(source, rows, job);
    }
  }

  /** The verifier itself reads no checksum, so a changed file stands for a forged one. */
  @Test
  void everyChangedEntryAndEverySwapIsFound() throws IOException {
    Index.builder()
        .addDocument("a", "banana")
        .addDocument("b", "")
        .addDocument("c", "anana")
        .with(OptionalPart.BWT)
        .build(index())
        .close();
    int symbols = 15;
    for (String part : List.of("text", "sa", "da", "bwt")) {
      Path file = index().toFile().listFiles((in, name) -> name.startsWith(part + "."))[0].toPath();
      byte[] sound = Files.readAllBytes(file);
      int width = part.equals("sa") ? Integer.BYTES : 1;
      for (int i = 0; i < symbols; i++) {
        for (int j = 0; j <= symbols; j++) {
          int one = FIRST_ENTRY + i * width;
          int other = FIRST_ENTRY + j % symbols * width;
          byte[] changed = sound.clone();
          changed[one] = (byte) j;
          assertRefused(file, sound, changed);
          changed[one] = sound[other];
          changed[other] = sound[one];
          assertRefused(file, sound, changed);
        }
      }
      Files.write(file, sound);
    }
    verify(4);
  }

  private void assertRefused(Path file, byte[] sound, byte[] changed) throws IOException {
    if (!Arrays.equals(sound, changed)) {
      Files.write(file, changed, StandardOpenOption.WRITE);
      assertThatThrownBy(() -> verify(4)).isInstanceOf(CorruptIndexException.class);
    }
  }

  private void verify(long window) {
    try (Arena arena = new Arena();
        Job job = new Job(Resources.defaults().withThreads(1), () -> {})) {
      StoredIndex stored = StoredIndex.open(arena, index());
      new StreamedVerifier(new FullArrays(stored, Catalog.read(stored)), job).verify(window);
      OpenIndex index = Kinds.open(stored);
      new BwtPart()
          .verify(index, ((RowSource) index.kind()).rows(Long.MAX_VALUE / 2, true, job), job);
    }
  }

  private Path index() {
    return folder.resolve("full");
  }
}
