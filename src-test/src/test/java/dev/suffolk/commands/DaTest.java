package dev.suffolk.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.Outcome;
import dev.suffolk.harness.Suffolk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DaTest {
  /** As gsufsort writes them: a line end stands for the terminator too, and sorts below a tab. */
  private static final String TEXT = "banana\nan\taba\nanan\n\n";

  private static final int[] SA = {
    19, 6, 13, 18, 9, 5, 12, 10, 16, 7, 3, 14, 1, 11, 0, 17, 8, 4, 15, 2
  };
  private static final int[] DA = {3, 0, 1, 2, 1, 0, 1, 1, 2, 1, 0, 2, 0, 1, 0, 2, 1, 0, 2, 0};

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"lookup", "lf", "bit-plain", "bit-sd", "isa"})
  void readsEachToolsArrays(String method) throws IOException {
    da(TEXT, encode(SA, 4), "--method", method, "--separator", 10).succeeded();
    assertThat(folder.resolve("da")).hasBinaryContent(encode(DA, 4));
    assertThat(folder.resolve("sa")).hasBinaryContent(encode(SA, 4));

    byte[] libsais = encode(new int[] {2, 5, 1, 3, 0, 4}, 8);
    da("ba\0ab\0", libsais, "--method", method, "--separator", 0).failedWith("--separator");
    libsais = encode(new int[] {2, 5, 1, 3, 4, 0}, 8);
    da("ba\0ab\0", libsais, "--method", method, "--separator", 0).succeeded();
    assertThat(folder.resolve("da")).hasBinaryContent(encode(new int[] {0, 1, 0, 1, 1, 0}, 4));

    byte[] plain = encode(new int[] {3, 1, 2, 0}, 4);
    da("a\1a\1", plain, "--method", method, "--plain-sa").succeeded();
    assertThat(folder.resolve("da")).hasBinaryContent(encode(new int[] {1, 0, 1, 0}, 4));
  }

  @Test
  void refusesArraysThatDoNotBelongTogether() throws IOException {
    da(TEXT, encode(SA, 4)).failedWith("not the suffix array", "--separator", "--plain-sa");
    da(TEXT, new byte[4 * TEXT.length()], "--method", "lf").failedWith("not the suffix array");
    da(TEXT + "a", encode(SA, 4)).failedWith("not 4 or 8");
    da("", new byte[0]).failedWith("empty");
    da(TEXT, encode(SA, 4), "--separator", 256).wasWrongCall("--separator");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("text", "sa");
  }

  @Test
  void neverWritesOverAnInput() throws IOException {
    da(TEXT, encode(SA, 4), "--separator", 10).succeeded();
    Path sa = folder.resolve("sa");
    Suffolk.run("da", folder.resolve("text"), sa, "-o", folder.resolve("./sa"), "--separator", 10)
        .failedWith("would replace the input");
    assertThat(sa).hasBinaryContent(encode(SA, 4));
  }

  /** Its output is never drained, so the process is killed while it holds the arrays. */
  @Test
  void aKilledProcessLeavesTheSuffixArrayAsItWas() throws IOException, InterruptedException {
    Path index = folder.resolve("idx");
    Suffolk.pipe("a line of text\n".repeat(20_000).getBytes(ISO_8859_1), "build", "-", "-o", index)
        .succeeded();
    Path text = Files.write(folder.resolve("text"), Suffolk.run("export", index, "text").bytes());
    byte[] rows = Suffolk.run("export", index, "sa").bytes();
    Path sa = Files.write(folder.resolve("sa"), rows);
    Process process =
        new ProcessBuilder(Suffolk.command("da", text, sa, "--method", "lf", "-o", "-")).start();
    assertThat(process.getInputStream().readNBytes(4)).isEqualTo(encode(new int[] {20_000}, 4));
    assertThat(process.destroyForcibly().waitFor()).isNotZero();
    assertThat(sa).hasBinaryContent(rows);
  }

  private Outcome da(String text, byte[] sa, Object... options) throws IOException {
    Path textFile = Files.writeString(folder.resolve("text"), text, ISO_8859_1);
    Path saFile = Files.write(folder.resolve("sa"), sa);
    Stream<Object> call =
        Stream.of("da", textFile, saFile, "-o", folder.resolve("da"), "-q", "--force");
    return Suffolk.run(Stream.concat(call, Arrays.stream(options)).toArray());
  }

  private static byte[] encode(int[] values, int entryBytes) {
    ByteBuffer bytes =
        ByteBuffer.allocate(values.length * entryBytes).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < values.length; i++) {
      bytes.putInt(i * entryBytes, values[i]);
    }
    return bytes.array();
  }
}
