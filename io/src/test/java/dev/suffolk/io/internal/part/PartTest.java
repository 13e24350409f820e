package dev.suffolk.io.internal.part;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.error.IndexTooNewException;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.UUID;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartTest {
  private static final UUID IDENTITY = new UUID(0x0102030405060708L, 0x1112131415161718L);

  private final Arena arena = new Arena();
  @TempDir Path folder;

  @AfterEach
  void close() {
    arena.close();
    System.clearProperty("suffolk.cachedWrites");
  }

  @Test
  void laysOutItsBytesAsSpecified() throws IOException {
    byte[] bytes = sample();

    assertThat(HexFormat.of().formatHex(bytes, 0, 12)).isEqualTo("535546464f4c4b0001000000");
    assertThat(HexFormat.of().formatHex(bytes, 16, 60))
        .isEqualTo(
            "08070605040302011817161514131211"
                + "64656d6f000000000000000000000000"
                + "480000000000000000000000");
    assertThat(HexFormat.of().formatHex(bytes, 64, bytes.length))
        .isEqualTo(
            "0700000000000000"
                + "02000000000000006869000000000000"
                + "02000000000000000400000000000000"
                + "00".repeat(24)
                + "01002c0100000000");
    assertThat(littleEndian(bytes).getInt(12)).isEqualTo(crc(bytes, 64, bytes.length));
    assertThat(littleEndian(bytes).getInt(60)).isEqualTo(crc(bytes, 0, 60));
  }

  /** Sizes on both sides of the first buffer's end, and of the change to background writes. */
  @ParameterizedTest
  @CsvSource({
    "0, false",
    "65407, false",
    "65408, false",
    "65409, false",
    "4194176, false",
    "4194177, false",
    "40000001, false",
    "40000001, true"
  })
  void readsBackWhatWasWritten(int size, boolean cachedWrites) throws IOException {
    System.setProperty("suffolk.cachedWrites", Boolean.toString(cachedWrites));
    byte[] content = new byte[size];
    new Random(size).nextBytes(content);
    Segment block = arena.allocate(size);
    block.putBytes(0, content, 0, size);
    Path file = folder.resolve("part");
    try (PartWriter out = new PartWriter(file, "demo", IDENTITY)) {
      out.writeBlock(block);
      out.writeString("größe");
      out.writeLong(-2);
      assertThat(out.finish().fileBytes()).isEqualTo(Files.size(file));
    }

    PartReader in = PartReader.open(arena, file, "demo");
    in.verifyChecksum();
    Segment read = in.readBlock();
    byte[] copy = new byte[(int) read.size()];
    read.getBytes(0, copy, 0, copy.length);
    assertThat(Arrays.mismatch(copy, content)).isEqualTo(-1);
    assertThat(read.address() % 64).isZero();
    assertThat(in.readString(10)).isEqualTo("größe");
    assertThat(in.readLong()).isEqualTo(-2);
    assertThatThrownBy(in::readLong).isInstanceOf(CorruptIndexException.class);
  }

  @Test
  void everyFlippedByteAndEveryCutIsDamage() throws IOException {
    byte[] whole = sample();
    for (int i = 0; i < whole.length; i++) {
      byte[] flipped = whole.clone();
      flipped[i] ^= 0x10;
      Path flip = Files.write(folder.resolve("flip" + i), flipped);
      assertThatThrownBy(() -> PartReader.open(arena, flip, "demo").verifyChecksum())
          .isInstanceOf(CorruptIndexException.class)
          .hasMessageContaining(flip.toString());
      Path cut = Files.write(folder.resolve("cut" + i), Arrays.copyOf(whole, i));
      assertThatThrownBy(() -> PartReader.open(arena, cut, "demo"))
          .isInstanceOf(CorruptIndexException.class);
    }
  }

  @Test
  void aLaterVersionIsNotDamage() throws IOException {
    byte[] bytes = sample();
    littleEndian(bytes).putInt(8, 2).putInt(60, crc(bytes, 0, 60));
    Path file = Files.write(folder.resolve("later"), bytes);

    assertThatThrownBy(() -> PartReader.open(arena, file, "demo"))
        .isInstanceOf(IndexTooNewException.class);
  }

  @Test
  void refusesAnotherKindAndAnUnfinishedFile() throws IOException {
    sample();
    Path unfinished = folder.resolve("unfinished");
    try (PartWriter out = new PartWriter(unfinished, "demo", IDENTITY)) {
      out.beginArray(100_000, Width.BITS_8);
      out.append(arena.allocate(99_999));
      assertThatThrownBy(out::finish).isInstanceOf(IllegalStateException.class);
    }

    assertThatThrownBy(() -> PartReader.open(arena, folder.resolve("sample"), "other"))
        .hasMessageContaining("should hold 'other'");
    assertThatThrownBy(() -> PartReader.open(arena, unfinished, "demo"))
        .isInstanceOf(CorruptIndexException.class);
  }

  private byte[] sample() throws IOException {
    Path file = folder.resolve("sample");
    try (PartWriter out = new PartWriter(file, "demo", IDENTITY)) {
      out.writeLong(7);
      out.writeString("hi");
      out.writeArray(IntArray.of(arena, 1, 300));
      out.finish();
    }
    return Files.readAllBytes(file);
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int crc(byte[] bytes, int from, int to) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, to - from);
    return (int) crc.getValue();
  }
}
