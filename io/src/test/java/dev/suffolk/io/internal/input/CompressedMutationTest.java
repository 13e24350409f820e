package dev.suffolk.io.internal.input;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.output.OutputFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged stream of two members gives the right documents or a refusal, at every byte. */
@ParameterizedClass
@ValueSource(strings = {"gz", "lz4", "zst", "xz", "bz2"})
class CompressedMutationTest {
  private static final List<String> DOCUMENTS = List.of("a=" + "GATTACA".repeat(9), "b=CT");

  private final String extension;
  private final Random random = new Random(7);
  @TempDir Path folder;

  CompressedMutationTest(String extension) {
    this.extension = extension;
  }

  @Test
  void everyMemberIsReadPastEmptyOnes() throws IOException {
    byte[] stream = members("", ">a\n" + "GATTACA".repeat(9), "", "", "\n>b\nCT\n", "");

    assertThat(read(stream)).isEqualTo(DOCUMENTS);
  }

  @Test
  void aCutWithinAMemberIsRefused() throws IOException {
    int firstLength = members(">a\n" + "GATTACA".repeat(9)).length;
    byte[] stream = members(">a\n" + "GATTACA".repeat(9), "\n>b\nCT\n");

    for (int length = 0; length < stream.length; length++) {
      byte[] cut = Arrays.copyOf(stream, length);
      if (length != firstLength) {
        assertThatThrownBy(() -> read(cut), "cut at %d of %d", length, stream.length)
            .isInstanceOf(BadInputException.class)
            .hasMessageStartingWith("in.fa");
      }
    }
  }

  @Test
  void aFlippedBitIsHarmlessOrRefused() throws IOException {
    byte[] stream = members(">a\n" + "GATTACA".repeat(9), "\n>b\nCT\n");

    for (int i = 0; i < stream.length; i++) {
      byte[] damaged = stream.clone();
      damaged[i] ^= (byte) (1 << random.nextInt(Byte.SIZE));
      try {
        assertThat(read(damaged)).as("byte %d", i).isEqualTo(DOCUMENTS);
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith("in.fa");
      }
    }
  }

  private List<String> read(byte[] stream) {
    Input input = Input.of("in.fa", Collected.inPieces(stream, random));
    return Collected.read(input, InputOptions.DEFAULT).documents;
  }

  private byte[] members(String... contents) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Path file = folder.resolve("member." + extension);
    for (String content : contents) {
      OutputFile.write(file, true, List.of(), out -> out.write(content.getBytes(US_ASCII)));
      all.write(Files.readAllBytes(file));
    }
    return all.toByteArray();
  }
}
