package dev.suffolk.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Outcome;
import dev.suffolk.harness.Suffolk;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Help, messages and exit statuses. */
class CallsTest extends InFolder {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "frobnicate|isn't a command",
        "build in|--output",
        "build -o x|INPUT",
        "build - - -o x|only once",
        "build in -o x --format bam|auto, fasta, fastq",
        "build in -o x --da magic|lookup",
        "build in -o x --da lf --no-da|exclude each other",
        "build in -o x --keep-case --ignore-case|exclude each other",
        "build in -o x --format lines --field a|JSON Lines",
        "build in -o x --width 16|32 or 64",
        "build in -o x --shard-size 0|size",
        "build in -o x --threads 0|--threads",
        "build in -o x --memory lots|size",
        "build in -o x --memory 99999999t|size",
        "build in -o x --encoding klingon|encoding",
        "count x|PATTERN",
        "count x A --threads 0|--threads",
        "count x -A|put -- before it",
        "locate x A --limit -1|whole number",
        "extract x|NAME",
        "extract x a 1|END",
        "extract x a one two|whole number",
        "export x suffixes|sa, da",
        "export x sa --bytes 5|4 or 8",
        "export x sa --bytes 4 --decimal|exclude each other",
        "export x bwt --decimal|are bytes"
      })
  void aWrongCallEndsWithStatusTwo(String call, String cause) {
    Suffolk.run((Object[]) call.split(" ")).wasWrongCall(cause, "--help");
  }

  @Test
  void everyCommandAndOptionIsInTheManual() throws IOException {
    String manual = Files.readString(Suffolk.ROOT.resolve("docs/commands.md"));
    List<String> commands = matches("(?m)(?<=^  )[a-z]+", Suffolk.run("--help").out());

    assertThat(commands)
        .contains("build", "count", "locate", "extract", "info", "verify", "export");
    for (String command : commands) {
      List<String> options = matches("--[a-z][a-z-]+", Suffolk.run(command, "--help").out());
      assertThat(matches("suffolk [a-z]+", manual)).contains("suffolk " + command);
      assertThat(options).as(command).isSubsetOf(matches("--[a-z][a-z-]+", manual));
    }
  }

  @Test
  void aStackTraceAppearsOnlyWithDebug() {
    query("info").failedWith("out.idx");

    assertThat(query("info", "--debug").err()).contains("\tat dev.suffolk");
    assertThat(Suffolk.run("--debug", "info", index()).err()).contains("\tat dev.suffolk");
  }

  @Test
  void aLogGetsALineAPhaseUnlessQuiet() {
    Outcome built = build(file("in", "GA\n"));

    assertThat(built.out()).isEmpty();
    assertThat(built.err()).containsSubsequence("reading", "sorting", "built").doesNotContain("\r");
    assertThat(build(file("in", "GA\n"), "--quiet").succeeded().err()).isEmpty();
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(MatchResult::group).toList();
  }
}
