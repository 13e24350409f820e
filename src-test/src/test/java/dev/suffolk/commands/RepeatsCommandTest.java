package dev.suffolk.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Suffolk;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** {@code suffolk repeats}. */
class RepeatsCommandTest extends InFolder {
  @Test
  void itPrintsBedThatExtractReads() {
    build(file("in.txt", "abcde\nxabcdy\n"), "--shard-size", 3).succeeded();

    assertThat(query("repeats", "--min-length", 3).lines()).containsExactly("2\t1\t5");
    assertThat(query("repeats", "--min-length", 3, "--all", "--number").lines())
        .containsExactly("0\t0\t4", "1\t1\t5");
    assertThat(query("repeats", "--min-length", 3, "--json").lines())
        .containsExactly("{\"name\":\"2\",\"start\":1,\"end\":5,\"document\":1}");
    Path bed = file("repeats.bed", query("repeats", "--min-length", 3).out());
    assertThat(query("extract", "--bed", bed).out()).contains("abcd");
  }

  @Test
  void itRefusesWhatItCannotAnswer() {
    Suffolk.run("sparse", file("in.txt", "abab\n"), "--every", 2, "-o", index()).succeeded();

    query("repeats", "--min-length", 2).failedWith("sparse", "every position");
    query("repeats", "--min-length", 0).wasWrongCall("--min-length");
    query("repeats").wasWrongCall("--min-length");
  }
}
