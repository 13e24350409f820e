package dev.suffolk.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The job's command line, as far as it gets without Spark. */
class JobCommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--shard-size 0|isn't a size",
        "--shard-size lots|isn't a size",
        "--kind heap --compact|psi-ef",
        "--kind psi-ef|need --compact",
        "--compact --sample 0|from 1 to",
        "--order-by id|needs --table",
        "--table parquet --format fasta|doesn't go with --table",
        "--format lines --field a|JSON Lines",
        "--shard-size 5 --shard-size 6|only once",
        "--keep-case --ignore-case|exclude each other"
      })
  void aWrongCallEndsWithStatusTwo(String options, String cause) {
    StringWriter err = new StringWriter();

    int status =
        JobCommand.commandLine()
            .setErr(new PrintWriter(err))
            .execute(words(options, "in", "-o", "x"));

    assertThat(status).isEqualTo(2);
    assertThat(err.toString()).startsWith("suffolk: ").contains(cause);
  }

  @Test
  void everyOptionIsInTheManual() throws IOException {
    assertThat(Files.readString(Path.of("../docs/spark.md")))
        .contains(Installation.FLAG)
        .contains(
            JobCommand.commandLine().getCommandSpec().options().stream()
                .map(option -> option.longestName())
                .toList());
  }

  static String[] words(String options, Object... more) {
    return Stream.concat(Stream.of(options.split(" ")), Stream.of(more).map(Object::toString))
        .toArray(String[]::new);
  }
}
