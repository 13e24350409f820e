package dev.suffolk.io.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TapeTest {
  @TempDir Path folder;

  @Test
  void aLongTapeIsCompressedAndFreedAsItIsRead() throws IOException {
    Path tape = folder.resolve("tape");
    long[] numbers = new Random(1).longs(20_000).map(value -> value >>> 1 >>> value).toArray();
    try (Arena arena = new Arena()) {
      Segment zeros = arena.allocate((long) TapeWriter.BLOCK * TapeWriter.BLOCKS_PER_FILE - 3);
      try (TapeWriter writer = new TapeWriter(tape)) {
        writer.append(zeros);
        Arrays.stream(numbers).forEach(writer::appendNumber);
        assertThat(TapeReader.isWhole(tape)).isFalse();
        writer.finish();
      }
      assertThat(TapeReader.isWhole(tape)).isTrue();
      assertThat(Files.size(folder.resolve("tape.0"))).isLessThan(zeros.size() / 50);
      try (TapeReader reader = new TapeReader(tape, true)) {
        reader.read(zeros);
        assertThat(LongStream.generate(reader::readNumber).limit(numbers.length).toArray())
            .isEqualTo(numbers);
      }
      assertThat(folder.toFile().list()).containsExactly("tape.1");
    }
  }

  @Test
  void aTapeThatACrashLeftAsZerosIsNotWhole() throws IOException {
    Files.write(folder.resolve("tape.0"), new byte[100]);
    assertThat(TapeReader.isWhole(folder.resolve("tape"))).isFalse();
  }

  @Test
  void aSecondJobForOneTargetGetsAFolderOfItsOwn() {
    IndexTarget target = IndexTarget.check(folder.resolve("x.idx"), false);
    try (PartitionFolder first = PartitionFolder.open(folder, target);
        PartitionFolder second = PartitionFolder.open(folder, target)) {
      assertThat(second.path()).isDirectory().isNotEqualTo(first.path());
    }
    assertThat(folder).isEmptyDirectory();
  }
}
