package dev.suffolk.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Suffolk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What export writes, and where. */
class ExportTest extends InFolder {
  private static final Path WORDS = Suffolk.ROOT.resolve("examples/words.txt");

  @BeforeEach
  void buildIndex() {
    build(WORDS).succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--threads=1", "--da=lf", "--no-da", "--width=64", "--with=lcp,bwt"})
  void theArraysAreTheSameHoweverTheyAreBuilt(String option) {
    build(WORDS, option).succeeded();

    assertThat(array("sa")).isEqualTo("18 6 12 17 5 11 9 15 3 7 13 1 10 0 16 4 8 14 2");
    assertThat(array("da")).isEqualTo("3 0 1 2 0 1 1 2 0 1 2 0 1 0 2 0 1 2 0");
    assertThat(array("lcp")).isEqualTo("0 0 0 0 0 1 1 1 2 3 3 4 0 2 0 1 2 2 3");
    assertThat(query("export", "bwt").out()).isEqualTo("\1aannbnnn\1\1ba\0aaaaa");
    assertThat(query("export", "text").out()).isEqualTo("banana\1anaba\1anan\1\0");
  }

  @Test
  void buildOptionsShowInInfo() {
    assertThat(query("info").out())
        .contains("sa_width\t32", "da_bytes")
        .doesNotContain("lcp", "bwt");

    build(WORDS, "--width", 64, "--no-da", "--with", "lcp,bwt").succeeded();

    assertThat(query("info").out())
        .contains("sa_width\t64", "lcp_bytes", "bwt_bytes")
        .doesNotContain("da_");
  }

  @Test
  void entriesAreLittleEndian() {
    assertThat(query("export", "sa").bytes()).hasSize(4 * 19).startsWith(18, 0, 0, 0, 6);
    assertThat(query("export", "sa", "--bytes", 8).bytes())
        .hasSize(8 * 19)
        .startsWith(18, 0, 0, 0, 0, 0, 0, 0, 6);
  }

  @ParameterizedTest
  @CsvSource({"gz,gzip", "lz4,lz4", "zst,zstd", "xz,xz", "bz2,bzip2"})
  void theToolsReadCompressedOutputAndCheckItsSum(String extension, String tool)
      throws IOException {
    Suffolk.assumeInstalled(tool);
    Path file = folder.resolve("sa." + extension);
    query("export", "sa", "-o", file).succeeded();
    String unpack = tool + " -dc <" + file.getFileName();

    assertThat(shell(unpack).succeeded().bytes()).isEqualTo(query("export", "sa").bytes());

    byte[] damaged = Files.readAllBytes(file);
    damaged[damaged.length / 2] ^= 1;
    Files.write(file, damaged);
    assertThat(shell(unpack).status()).isNotZero();
  }

  @Test
  void aFailedExportKeepsTheOldFile() {
    build(file("in", "GATTACA".repeat(10_000))).succeeded();
    Path old = file("sa", "old");

    shell("ulimit -f 100; suffolk export out.idx sa -o sa --force").failedWith("can't write sa");

    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in", "out.idx", "sa");
  }

  @Test
  void pipesAreWrittenInPlaceAndAFullDeviceIsReported() {
    assertThat(shell("suffolk export out.idx da --decimal -o /dev/stdout | wc -l").out())
        .contains("19");
    shell("suffolk export out.idx sa >/dev/full").failedWith("can't write the output");
  }

  @Test
  void aBadTargetIsRefused() {
    query("export", "sa", "-o", folder.resolve("missing/sa")).failedWith("doesn't exist");
    query("export", "sa", "-o", folder).failedWith("is a folder");
    query("export", "sa", "-o", index().resolve("manifest")).failedWith("inside an index");
  }
}
