package dev.suffolk.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Suffolk;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What docs and search print, and what they refuse. */
class RetrievalCommandsTest extends InFolder {
  private Path sentences() {
    return file("in.txt", "is big data really big\nis it big in science\nbig data is big\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--with=words", "--with=words,ranking"})
  void fullAndCompactIndexesPrintAlike(String parts) {
    build(sentences(), parts).succeeded();
    checkAnswers();

    Path full = folder.resolve("full.idx");
    Suffolk.run("build", sentences(), "-o", full).succeeded();
    Suffolk.run("compact", full, "-o", index(), "--force", parts).succeeded();
    checkAnswers();
  }

  private void checkAnswers() {
    assertThat(query("docs", "big").lines()).containsExactly("1\t2", "2\t1", "3\t2");
    assertThat(query("docs", "big", "--top", 2).lines()).containsExactly("1\t2", "3\t2");
    assertThat(query("docs", "data", "--names").lines()).containsExactly("1", "3");
    assertThat(query("docs", "a", "--count").lines()).containsExactly("2");
    assertThat(query("docs", "zebra").lines()).isEmpty();
    assertThat(query("search", "g da", "sci").lines())
        .containsExactly("2\t0.960156", "3\t0.514297", "1\t0.441487");
    assertThat(query("search", "--words", "BIG", "--top", 1).lines())
        .containsExactly("3\t0.191291");
    query("verify").succeeded();
  }

  @Test
  void snippetsAndJsonAddFields() {
    build(sentences(), "--with", "words").succeeded();

    assertThat(query("search", "is", "really", "--snippets", "--context", 2, "--top", 1).out())
        .endsWith("\tis b...a really b...\n");
    assertThat(query("search", "--words", "IN", "--snippets", "--json").lines())
        .containsExactly(
            "{\"name\":\"2\",\"score\":0.952982,\"snippet\":\"is it big in science\",\"document\":1}");
    assertThat(query("docs", "sci", "--json").lines())
        .containsExactly("{\"name\":\"2\",\"occurrences\":1,\"document\":1}");
    assertThat(query("docs", "big", "--count", "--json").lines())
        .containsExactly("{\"documents\":3}");
  }

  @Test
  void infoShowsEachPart() {
    build(sentences(), "--with", "ranking,words").succeeded();

    assertThat(query("info").out())
        .contains("ranking-da", "ranking-h", "ranking-r", "ranking-rmq", "words", "postings");
  }

  @Test
  void refusalsSayWhatWouldHelp() {
    build(sentences(), "--with", "words").succeeded();
    query("search", "--words", "?!").failedWith("no word");
    query("search", "big", "").failedWith("empty");
    query("docs", "").failedWith("empty");
    query("search").wasWrongCall("TERM");
    query("search", "big", "--context", 3).wasWrongCall("--snippets");
    query("docs", "big", "--top", 1, "--count").wasWrongCall("at most one");

    build(sentences()).succeeded();
    query("search", "--words", "big").failedWith("--with words");

    Suffolk.run("sparse", sentences(), "-o", index(), "--force", "--word-starts").succeeded();
    assertThat(query("docs", "i").lines()).containsExactly("1\t1", "2\t3", "3\t1");
    query("search", "big").failedWith("suffolk build");
  }
}
