package dev.suffolk.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.error.NoRoomException;
import dev.suffolk.memory.internal.NativeMemory;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SegmentTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {8, 1000, 1 << 20, (5 << 20) + 3})
  void memoryIsZeroedAlignedAndAccountedFor(long size) {
    long before = NativeMemory.current();
    NativeMemory.resetPeak();
    try (Arena arena = new Arena()) {
      Segment segment = arena.allocate(size);
      assertThat(segment.address() % 64).isZero();
      assertThat(segment.getLong(0) | segment.getLong(size - 8)).isZero();
      segment.putLong(size - 8, 0x0102_0304_0506_0708L);
      assertThat(segment.getByte(size - 8)).isEqualTo((byte) 8);
      assertThat(NativeMemory.current() - before).isEqualTo(size);
    }
    assertThat(NativeMemory.current()).isEqualTo(before);
    assertThat(NativeMemory.peak() - before).isEqualTo(size);
  }

  @Test
  void accessOutOfBoundsThrows() {
    try (Arena arena = new Arena()) {
      Segment slice = arena.allocate(100).slice(10, 20);
      assertThatThrownBy(() -> slice.getByte(-1)).isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> slice.getLong(3)).isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> slice.putInt(7, 1)).isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> slice.slice(5, 4)).isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> slice.getBytes(0, new byte[4], 1, 4))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  @Test
  void useAfterCloseThrows() {
    Arena arena = new Arena();
    Segment slice = arena.allocate(2 << 20).slice(8, 16);
    GrowingSegment growing = arena.allocateGrowing(0);
    arena.close();
    arena.close();
    assertThatThrownBy(() -> slice.getLong(0)).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> growing.appendLong(1)).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> arena.allocate(1)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aCreatedFileKeepsItsBytesAndMapsReadOnly() throws IOException {
    Path file = folder.resolve("bytes");
    try (Arena arena = new Arena()) {
      arena.create(file, 5001).putInt(4997, 77);
      assertThat(Files.size(file)).isEqualTo(5001);
      Segment mapped = arena.map(file);
      mapped.release();
      assertThat(mapped.getInt(4997)).isEqualTo(77);
      assertThat(NativeMemory.mappedFiles()).isEqualTo(2 * 5001);
      assertThatThrownBy(() -> mapped.putByte(0, (byte) 1))
          .isInstanceOf(UnsupportedOperationException.class);
      assertThat(arena.map(Files.createFile(folder.resolve("empty"))).size()).isZero();
    }
    assertThat(NativeMemory.mappedFiles()).isZero();
  }

  @Test
  void aFilePastFourGibibytesIsOneRange() throws IOException {
    Path file = folder.resolve("sparse");
    long last = (1L << 32) + 12_345;
    try (var out = new RandomAccessFile(file.toFile(), "rw")) {
      out.seek(last);
      out.write(42);
    }
    try (Arena arena = new Arena()) {
      assertThat(IntArray.over(arena.map(file), Width.BITS_8).get(last)).isEqualTo(42);
    }
  }

  @Test
  void whatCannotFitIsRefusedAndLeavesNothing() {
    Path file = folder.resolve("huge");
    long before = NativeMemory.current();
    try (Arena arena = new Arena()) {
      assertThatThrownBy(() -> arena.allocate(1L << 55)).isInstanceOf(NoRoomException.class);
      assertThatThrownBy(() -> arena.create(file, 1L << 60)).isInstanceOf(NoRoomException.class);
      assertThat(NativeMemory.current()).isEqualTo(before);
    }
    assertThat(file).doesNotExist();
  }

  @Test
  void aGrowingSegmentKeepsItsContentsAsItMoves() {
    long count = 1_500_000;
    long before = NativeMemory.current();
    try (Arena arena = new Arena()) {
      GrowingSegment growing = arena.allocateGrowing(0);
      for (long i = 0; i < count; i++) {
        growing.appendLong(i * i);
      }
      long zeros = growing.extend(16);
      Segment all = growing.segment();
      long wrong = 0;
      for (long i = 0; i < count; i++) {
        wrong += all.getLong(8 * i) == i * i ? 0 : 1;
      }
      assertThat(wrong).isZero();
      assertThat(all.getLong(zeros) | all.getLong(zeros + 8)).isZero();
      assertThat(NativeMemory.current() - before).isBetween(all.size(), all.size() + (1 << 16));
    }
    assertThat(NativeMemory.current()).isEqualTo(before);
  }
}
