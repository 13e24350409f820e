package dev.suffolk.succinct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.io.internal.part.PartHeader;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@link Structure} promises, for every stored form. */
class StructureTest {
  private static final String SPECIMENS = "dev.suffolk.succinct.Specimen#all";
  private static final int FLIPS = 90;

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(SPECIMENS)
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  <T extends Structure> void flippedByteIsFoundOnOpeningAndAForgedOneHarmsNoQuery(
      Specimen<T> specimen) throws IOException {
    byte[] sound = Files.readAllBytes(save(specimen));
    SplittableRandom random = new SplittableRandom(sound.length);
    int opened = 0;
    for (int flip = 0; flip < FLIPS; flip++) {
      byte[] bytes = sound.clone();
      // Most of the numbers that say how to read the rest are near either end.
      int near = random.nextInt(flip % 3 == 0 ? bytes.length : 400);
      bytes[flip % 3 == 1 ? bytes.length - 1 - near : near] ^= (byte) random.nextInt(1, 256);
      Path file = Files.write(folder.resolve("flipped" + flip), bytes);
      assertThatThrownBy(() -> Structure.verify(file)).isInstanceOf(CorruptIndexException.class);
      assertThat(queryDamaged(specimen, file)).as("opened").isFalse();
      opened +=
          queryDamaged(
                  specimen, Files.write(folder.resolve("forged" + flip), withRightChecksums(bytes)))
              ? 1
              : 0;
    }
    assertThat(opened)
        .as("forged files whose damage only queries could meet")
        .isGreaterThan(FLIPS / 4);
  }

  private static byte[] withRightChecksums(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    CRC32C checksum = new CRC32C();
    checksum.update(file, 64, file.length - 64);
    bytes.putInt(8, 1).putInt(12, (int) checksum.getValue());
    checksum.reset();
    checksum.update(file, 0, 60);
    return bytes.putInt(60, (int) checksum.getValue()).array();
  }

  @ParameterizedTest
  @MethodSource(SPECIMENS)
  <T extends Structure> void queriesAllocateNothingAndStopWithTheArena(Specimen<T> specimen) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    List<LongSupplier> queries;
    try (Arena arena = new Arena()) {
      queries = specimen.queries().of(specimen.build().apply(arena));
      for (LongSupplier query : queries) {
        long least = Long.MAX_VALUE;
        // Linking and compiling allocate on this thread too, but not in every round.
        for (int round = 0; round < 5; round++) {
          long before = threads.getCurrentThreadAllocatedBytes();
          query.getAsLong();
          least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
      }
    }
    queries.forEach(query -> assertThatIllegalStateException().isThrownBy(query::getAsLong));
  }

  @ParameterizedTest
  @MethodSource(SPECIMENS)
  <T extends Structure> void openedCopyAnswersAlikeOnManyThreads(Specimen<T> specimen)
      throws IOException {
    Path file = save(specimen);
    Structure.verify(file);
    try (Arena arena = new Arena();
        Workers workers = new Workers(4)) {
      T built = specimen.build().apply(arena);
      T opened = specimen.opener().open(arena, file);
      assertThat(opened.componentBytes()).isEqualTo(built.componentBytes());
      assertThat(Structures.identical(opened, built)).isTrue();
      long[] expected = answers(specimen, built);
      workers.forEach(16, (task, worker) -> Models.assertSame(answers(specimen, opened), expected));
    }
  }

  @Test
  void oneBitOrOneNumberMakesStructuresDiffer() {
    try (Arena arena = new Arena()) {
      PackedArray array = Models.fill(PackedArray.builder(arena, 2, 3), 1, 0);
      assertThat(Structures.identical(array, Models.fill(PackedArray.builder(arena, 2, 3), 1, 4)))
          .isFalse();
      assertThat(Structures.identical(array, Models.fill(PackedArray.builder(arena, 2, 4), 1, 0)))
          .isFalse();
    }
  }

  @Test
  void savingKeepsAnExistingFileAndOpeningNamesTheWrongStructure() throws IOException {
    Path file = folder.resolve("array");
    try (Arena arena = new Arena()) {
      Models.fill(PackedArray.builder(arena, 1, 3), 5).save(file);
      assertThatThrownBy(() -> PackedArray.builder(arena, 0, 3).build().save(file))
          .isInstanceOf(FileAlreadyExistsException.class);
      assertThat(PackedArray.open(arena, file).get(0)).isEqualTo(5);
      assertThatThrownBy(() -> BitVector.open(arena, file))
          .isInstanceOf(CorruptIndexException.class)
          .hasMessageContaining("a packed array where a bitvector belongs");
    }
  }

  /** Files outlive releases, so a change to any stored byte must be a deliberate one. */
  @Test
  void storedBytesDoNotChange() throws IOException {
    CRC32 checksum = new CRC32();
    for (Specimen<?> specimen : Specimen.all()) {
      Path file = save(specimen);
      byte[] bytes = Files.readAllBytes(file);
      checksum.update(bytes, PartHeader.BYTES, bytes.length - PartHeader.BYTES);
      Files.delete(file);
    }
    assertThat(checksum.getValue()).isEqualTo(2387637891L);
  }

  private Path save(Specimen<?> specimen) throws IOException {
    Path file = folder.resolve("sound");
    try (Arena arena = new Arena()) {
      specimen.build().apply(arena).save(file);
    }
    return file;
  }

  private static <T extends Structure> long[] answers(Specimen<T> specimen, T structure) {
    return specimen.queries().of(structure).stream().mapToLong(LongSupplier::getAsLong).toArray();
  }

  /** Tells whether the file opened. */
  private static <T extends Structure> boolean queryDamaged(Specimen<T> specimen, Path file)
      throws IOException {
    try (Arena arena = new Arena()) {
      for (LongSupplier query : specimen.queries().of(specimen.opener().open(arena, file))) {
        try {
          query.getAsLong();
        } catch (RuntimeException thrown) {
          assertThat(thrown)
              .isInstanceOfAny(CorruptIndexException.class, IndexOutOfBoundsException.class);
        }
      }
      return true;
    } catch (CorruptIndexException refused) {
      return false;
    }
  }
}
