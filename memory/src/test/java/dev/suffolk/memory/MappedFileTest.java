package dev.suffolk.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.suffolk.memory.internal.Mappings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MappedFileTest {
  /** Several huge pages, and not a whole number of small ones. */
  private static final int SIZE = (6 << 20) + 1234;

  @AutoClose private final Arena arena = new Arena();
  private final SplittableRandom random = new SplittableRandom(1);
  private final byte[] original = new byte[SIZE];
  private Path file;

  @BeforeEach
  void writeFile(@TempDir Path folder) throws IOException {
    random.nextBytes(original);
    file = Files.write(folder.resolve("array"), original);
  }

  @Test
  void storesReachAFileMappedForWritingAndLeaveItsLength() throws IOException {
    arena.mapForWriting(file).putByte(SIZE - 1, (byte) ~original[SIZE - 1]);
    arena.close();
    original[SIZE - 1] ^= -1;
    assertArrayEquals(original, onDisk());
  }

  @Test
  void aMissingFileIsNotMade() {
    Path missing = file.resolveSibling("missing");
    assertThatThrownBy(() -> arena.map(missing)).isInstanceOf(NoSuchFileException.class);
    assertThatThrownBy(() -> arena.mapForWriting(missing)).isInstanceOf(NoSuchFileException.class);
    assertThatThrownBy(() -> arena.mapCopyOnWrite(missing)).isInstanceOf(NoSuchFileException.class);
    assertThatThrownBy(() -> arena.create(missing, -1))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(missing).doesNotExist();
  }

  @Test
  void copyOnWriteKeepsItsChangesAndSparesTheFile() throws IOException {
    Segment segment = arena.mapCopyOnWrite(file);
    byte[] expected = original.clone();
    scribble(IntArray.over(segment, Width.BITS_8), expected, 0);
    segment.release();
    IntArray.over(segment, Width.BITS_8).writeAtRandom(array -> scribble(array, expected, 0));
    segment.release();
    assertArrayEquals(expected, bytesOf(segment));
    assertArrayEquals(original, onDisk());
  }

  @ParameterizedTest
  @CsvSource({"0,0", "65536,0", "65536,1234", "100,7", "0,7"})
  void randomWritesReachTheFileOnlyWhenTheWorkReturns(int head, int tail) throws IOException {
    Segment segment = arena.mapForWriting(file);
    IntArray range = IntArray.over(segment, Width.BITS_8).slice(head, SIZE - tail);
    byte[] expected = original.clone();
    range.writeAtRandom(
        array -> {
          scribble(array, expected, head);
          array.slice(0, 70_000).writeAtRandom(inner -> scribble(inner, expected, head));
          segment.release();
          assertArrayEquals(original, onDisk());
          Thread.currentThread().interrupt();
        });
    assertThat(Thread.interrupted()).isTrue();
    assertArrayEquals(expected, bytesOf(segment));
    scribble(range, expected, head);
    assertArrayEquals(expected, onDisk());
  }

  @ParameterizedTest
  @CsvSource({"0", "100"})
  void workThatThrowsChangesNothing(int head) throws IOException {
    Segment segment = arena.mapForWriting(file);
    IntArray range = IntArray.over(segment, Width.BITS_8).slice(head, SIZE);
    assertThatThrownBy(
            () ->
                range.writeAtRandom(
                    array -> {
                      array.segment().clear();
                      throw new ArithmeticException();
                    }))
        .isInstanceOf(ArithmeticException.class);
    assertArrayEquals(original, bytesOf(segment));
    assertArrayEquals(original, onDisk());
  }

  @Test
  void twoMappingsOfOneFileAreKnownToOverlap() throws IOException {
    Segment written = arena.mapForWriting(file).slice(100, 200);
    Segment read = arena.map(Files.createLink(file.resolveSibling("link"), file));
    assertThat(Mappings.canChange(written, read.slice(199, 300))).isTrue();
    assertThat(Mappings.canChange(written, read.slice(200, 300))).isFalse();
    assertThat(Mappings.canChange(arena.mapCopyOnWrite(file), read)).isFalse();
    Path other = Files.write(file.resolveSibling("other"), new byte[300]);
    assertThat(Mappings.canChange(written, arena.map(other))).isFalse();
  }

  private void scribble(IntArray array, byte[] model, int offset) {
    for (int i = 0; i < 3000; i++) {
      int index = i == 0 ? (int) array.length() - 1 : random.nextInt((int) array.length());
      assertThat(array.get(index)).isEqualTo(model[offset + index] & 0xFF);
      array.set(index, ++model[offset + index] & 0xFF);
    }
  }

  private static byte[] bytesOf(Segment segment) {
    byte[] bytes = new byte[(int) segment.size()];
    segment.getBytes(0, bytes, 0, bytes.length);
    return bytes;
  }

  private byte[] onDisk() {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
