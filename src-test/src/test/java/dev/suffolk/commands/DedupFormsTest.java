package dev.suffolk.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Outcome;
import dev.suffolk.harness.Suffolk;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code dedup} makes of the folders, formats, encodings and test sets that people have. */
class DedupFormsTest extends InFolder {
  private static final String AD = "Subscribe to our newsletter today";

  private Path out() {
    return folder.resolve("out");
  }

  private Outcome dedup(Object... args) {
    return Suffolk.run(
        Stream.concat(
                Stream.of("dedup", "-o", out(), "--force", "--min-length", 30), Stream.of(args))
            .toArray());
  }

  @Test
  void companionsAreCopiedAsTheyAreAndAreNoFirstCopy() {
    Path readme = file("in/README.md", AD + "\n");
    Path stats = file("in/stats.json", "{\n  \"a\": \"" + AD + "\",\n  \"b\": \"" + AD + "\"\n}\n");
    file("in/data/0.jsonl", "{\"text\":\"%s\"}\n".formatted(AD).repeat(2));
    file("in/data/0.jsonl.md5", "out of date after this");

    dedup(readme.getParent()).succeeded();

    assertThat(out().resolve("README.md")).hasSameBinaryContentAs(readme);
    assertThat(out().resolve("stats.json")).hasSameBinaryContentAs(stats);
    assertThat(out().resolve("data").toFile().list()).containsExactly("0.jsonl");
    assertThat(out().resolve("data/0.jsonl")).hasContent("{\"text\":\"%s\"}\n".formatted(AD));
  }

  @Test
  void aSideFileIsOneOnlyBesideItsPrincipal() {
    for (String language : List.of("en", "da", "sa")) {
      file("in/train." + language, language + "\n");
    }
    shell("tar cf in.tar -C in .").succeeded();

    for (String input : List.of("in", "in.tar")) {
      dedup(folder.resolve(input)).succeeded();
      assertThat(out().toFile().list())
          .containsExactlyInAnyOrder("train.en", "train.da", "train.sa");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.csv|text~one~|CSV",
        "a|id,text~1,\"One, too! %s\"~2,\"Two,~too! %s\"~|CSV",
        "a|id;text~1;%s~2;%s~|CSV",
        "a|id\ttext~1\t%s~2\t%s~|TSV",
        "a|{~ \"a\": \"%s\",~ \"b\": \"%s\"~}~|JSON on many lines",
        "a|[\"%s\"]~[\"%s\", 1]~|JSON"
      })
  void whatCuttingWouldBreakIsRefusedByName(String name, String content, String title) {
    Path file = file(name, content.formatted(AD, AD).replace('~', '\n'));

    dedup(file).failedWith(title, "--format lines");
    assertThat(out()).doesNotExist();
  }

  @Test
  void recordsWithoutTextStayAndBlankRemaindersGo() {
    String kept = "{}\n{\"text\":null}\n{\"text\":\" \"}\n{\"text\":\"%s\"}\n".formatted(AD);

    assertThat(
            dedup(file("a", kept + "{\"text\":\" %s\\n\u3000\"}\n".formatted(AD)), "--json").out())
        .contains("\"documents_changed\":0,\"documents_dropped\":1");
    assertThat(out()).hasContent(kept);
  }

  @Test
  void everyFieldIsCut() {
    String first = "{\"q\":\"%s\",\"a\":\"x\"}\n".formatted(AD);
    String pair =
        "{\"a\":\"Twenty bytes of text\",\"n\":[\"q\"],\"q\":\"and twenty more of them%s\"}\n";
    Path file =
        file(
            "a",
            first
                + "{\"q\":null,\"a\":\"so %s\"}\n".formatted(AD)
                + pair.formatted("")
                + pair.formatted("!"));

    dedup(file, "--field", "q", "--field", "a").succeeded();

    assertThat(out())
        .hasContent(
            first
                + "{\"q\":null,\"a\":\"so \"}\n"
                + pair.formatted("")
                + "{\"a\":\"\",\"n\":[\"q\"],\"q\":\"!\"}\n");
  }

  @Test
  void shortItemsOfEveryFieldAreMatchedWhole() {
    Path test =
        file(
            "t", "{\"q\":\"Who wrote Hamlet?\",\"a\":\"William Shakespeare\"}\n{\"q\":\"Why?\"}\n");
    Path corpus =
        file("a", "Quiz: Who wrote Hamlet? Why?\nWho wrote Hamlet!\nWilliam Shakespeare\n");

    assertThat(
            dedup(
                    corpus,
                    "--json",
                    "--against-field",
                    "q",
                    "--against-field",
                    "a",
                    "--against",
                    test)
                .out())
        .contains("\"against_too_short\":1");
    assertThat(out()).hasContent("Quiz:  Why?\nWho wrote Hamlet!\n");
  }

  @Test
  void theBytesOfAnotherEncodingStayAsTheyAre() {
    // In windows-31j these two bytes and 81 E0 are one character.
    String odd = "\207\220";
    Path file = file("a", (odd + "\r\n" + AD + "\r\n" + odd + AD + odd).getBytes(ISO_8859_1));

    dedup(file, "--encoding", "windows-31j").succeeded();

    assertThat(out())
        .hasBinaryContent((odd + "\r\n" + AD + "\r\n" + odd + odd).getBytes(ISO_8859_1));
    dedup(file, "--encoding", "ISO-2022-JP").failedWith("can't be cut", "UTF-8");
  }

  @Test
  void aLoneCarriageReturnIsText() {
    dedup(file("a", AD + "\na\rb " + AD + "\rc\r\n")).succeeded();

    assertThat(out()).hasBinaryContent((AD + "\na\rb \rc\r\n").getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({
    "gz, gzip",
    "bgz, bgzip",
    "lz4, lz4",
    "zst, zstd",
    "xz, xz",
    "lzma, xz --format=lzma",
    "bz2, bzip2"
  })
  void everyCodecIsReadFromItsToolAndWrittenForIt(String extension, String tool) {
    Suffolk.assumeInstalled(tool.split(" ", -1)[0]);
    Path plain =
        file(
            "plain",
            IntStream.range(0, 30_000).mapToObj(line -> line + "\n").collect(Collectors.joining()));
    Path shard = folder.resolve("in/shard");
    shell("mkdir in; %s <plain >in/shard".formatted(tool)).succeeded();

    dedup(shard.getParent()).succeeded();
    Suffolk.run("dedup", plain, "-o", folder.resolve("named." + extension), "--min-length", 30)
        .succeeded();

    for (String written : List.of("out/shard", "named." + extension)) {
      shell("%s -d <%s | cmp - plain; cmp -n 2 in/shard %s".formatted(tool, written, written))
          .succeeded();
      if (tool.equals("bgzip")) {
        shell("bgzip -r " + written + "; cmp <(tail -c 28 in/shard) <(tail -c 28 " + written + ")")
            .succeeded();
      }
    }
  }

  @Test
  void tooLittleMemoryIsRefusedBeforeSorting() {
    Outcome refused =
        shell(
            "seq 1000000 1999999 | paste - - - - - -d ' ' >a; suffolk dedup a -o out --min-length 30 --memory 60m");

    refused.failedWith("--memory");
    assertThat(refused.err()).doesNotContain("sorting (");
  }
}
