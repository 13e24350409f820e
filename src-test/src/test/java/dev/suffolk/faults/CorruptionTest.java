package dev.suffolk.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.Index;
import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.error.IndexTooNewException;
import dev.suffolk.memory.internal.NativeMemory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded damage to each file of each {@link Specimen}: a clean error, and no crash or hang. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CorruptionTest {
  private static final int FLIPS_A_FILE = Integer.getInteger("suffolk.flips", 80);

  private final Random random = new Random(3);
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aFlippedByteIsBlamedOnItsFileAndNeverExported(Specimen specimen) throws IOException {
    Path target = specimen.buildAt(folder.resolve("x"));
    List<Object> sound = exports(target);
    for (Path file : files(target)) {
      byte[] whole = Files.readAllBytes(file);
      for (int flip = 0; flip < FLIPS_A_FILE; flip++) {
        Files.write(file, flipped(whole, 0));

        assertThatThrownBy(() -> queryAndVerify(target, sound))
            .isInstanceOf(CorruptIndexException.class)
            .hasMessageContaining(file.toString());
      }
      Files.write(file, whole);
    }
  }

  @ParameterizedTest
  @EnumSource
  void wrongContentsUnderRightChecksumsAreFoundOrHarmless(Specimen specimen) throws IOException {
    Path target = specimen.buildAt(folder.resolve("x"));
    List<Object> sound = exports(target);
    for (Path file : files(target)) {
      byte[] whole = Files.readAllBytes(file);
      Path manifest = file.resolveSibling("manifest");
      byte[] wholeManifest = Files.readAllBytes(manifest);
      Path sums = file.resolveSibling(Envelopes.sumsName(file.getParent()));
      byte[] wholeSums = Files.readAllBytes(sums);
      if (file.equals(sums)) {
        // Wrong sums are what a wrong checksum is.
        continue;
      }
      int found = 0;
      for (int flip = 0; flip < FLIPS_A_FILE; flip++) {
        Envelopes.forge(file, flipped(whole, Envelopes.HEADER));
        try (Index index = Index.open(target)) {
          List<Object> exports = Queries.ask(index, Queries.EXPORTS);
          List<Object> searches = Queries.ask(index, Queries.SEARCHES);
          List<Object> names = Queries.ask(index, Queries.NAMES);
          index.verify(Queries.ONE_THREAD);
          assertThat(Stream.of(exports, searches, names).flatMap(List::stream))
              .as("%s", file)
              .noneMatch(CorruptIndexException.class::equals);
          // A change to the text or the alphabet can make another sound index.
          if (!file.equals(manifest) && !file.getFileName().toString().startsWith("text")) {
            assertThat(exports).isEqualTo(sound);
          }
        } catch (CorruptIndexException | IndexTooNewException clean) {
          assertThat(clean).hasMessageNotContaining("checksum");
          found++;
        }
        Files.write(manifest, wholeManifest);
        Files.write(sums, wholeSums);
      }
      assertThat(found).as("%s", file).isPositive();
      Files.write(file, whole);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCutGrownMissingOrForeignFileIsRefusedOnOpening(Specimen specimen) throws IOException {
    Path target = specimen.buildAt(folder.resolve("x"));
    List<Path> files = files(target);
    List<Path> foreign = files(specimen.buildAt(folder.resolve("twin")));
    long mapped = NativeMemory.mappedFiles();
    for (Path file : files) {
      byte[] whole = Files.readAllBytes(file);
      int cut = random.nextInt(whole.length);
      for (int size : new int[] {0, 7, 63, 64, cut, whole.length - 1, whole.length + 8}) {
        Files.write(file, Arrays.copyOf(whole, size));
        assertRefused(target, file);
      }
      Files.write(file, Files.readAllBytes(foreign.get(files.indexOf(file))));
      assertRefused(target, file.endsWith("manifest") ? target : file);
      Files.delete(file);
      assertRefused(target, file);
      Files.createDirectory(file);
      assertRefused(target, file);
      Files.delete(file);
      Files.write(file, whole);
    }
    assertThat(NativeMemory.mappedFiles()).isEqualTo(mapped);
  }

  @Test
  void aLaterVersionOrKindIsNotCalledCorrupt() throws IOException {
    Path target = Specimen.FULL.buildAt(folder.resolve("x"));
    Path manifest = target.resolve("manifest");
    byte[] whole = Files.readAllBytes(manifest);
    for (int offset : new int[] {Envelopes.VERSION, Envelopes.HEADER + Long.BYTES}) {
      byte[] later = whole.clone();
      later[offset]++;
      Envelopes.forge(manifest, later);

      assertThatThrownBy(() -> Index.open(target))
          .isInstanceOf(IndexTooNewException.class)
          .hasMessageContaining("upgrade");
    }
  }

  private static void queryAndVerify(Path target, List<Object> soundExports) {
    try (Index index = Index.open(target)) {
      Queries.ask(index, Queries.SEARCHES);
      Queries.ask(index, Queries.NAMES);
      List<Object> exports = Queries.ask(index, Queries.EXPORTS);
      for (int i = 0; i < exports.size(); i++) {
        assertThat(exports.get(i)).isIn(soundExports.get(i), CorruptIndexException.class);
      }
      index.verify(Queries.ONE_THREAD);
    }
  }

  private static List<Object> exports(Path target) {
    try (Index index = Index.open(target)) {
      return Queries.ask(index, Queries.EXPORTS);
    }
  }

  private static void assertRefused(Path target, Path named) {
    assertThatThrownBy(() -> Index.open(target))
        .isInstanceOf(CorruptIndexException.class)
        .hasMessageContaining(named.toString());
  }

  /** One bit makes a value slightly wrong, and a whole byte makes it wild. */
  private byte[] flipped(byte[] whole, int from) {
    byte[] bytes = whole.clone();
    int mask = random.nextBoolean() ? 1 << random.nextInt(8) : 1 + random.nextInt(255);
    bytes[random.nextInt(from, bytes.length)] ^= (byte) mask;
    return bytes;
  }

  private static List<Path> files(Path target) throws IOException {
    try (Stream<Path> files = Files.walk(target)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
