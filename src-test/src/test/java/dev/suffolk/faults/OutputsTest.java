package dev.suffolk.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.suffolk.IndexMerger;
import dev.suffolk.ProgressListener;
import dev.suffolk.Resources;
import dev.suffolk.error.BadInputException;
import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Outcome;
import dev.suffolk.harness.Suffolk;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * An output replaces only what it was asked to, loses nothing, and is no more open than its inputs.
 */
class OutputsTest extends InFolder {
  private Path indexOf(String name, String lines, Object... options) {
    Path target = folder.resolve(name);
    Suffolk.run(
            Stream.concat(
                    Stream.of("build", file(name + ".txt", lines), "-o", target),
                    Stream.of(options))
                .toArray())
        .succeeded();
    return target;
  }

  @Test
  void anExistingFileNeedsForceAndAFileOfAnIndexIsNeverATarget() {
    Path other = indexOf("other", "hen\n", "--shard-size", 2);
    build(file("a", "fox\n")).succeeded();
    Path genomes = file("genomes.fa", ">a\nGA\n");
    File shard =
        other.toFile().listFiles((in, name) -> name.startsWith("shards."))[0].listFiles()[0];

    query("export", "text", "-o", genomes).failedWith("already exists", "--force");
    assertThat(genomes).hasContent(">a\nGA\n");
    query("export", "text", "-o", genomes, "--force").succeeded();
    assertThat(genomes).hasContent("fox\1\0");
    query("export", "sa", "-o", folder.resolve("sa")).succeeded();
    for (Path target : List.of(other.resolve("manifest"), shard.toPath().resolve("manifest"))) {
      Suffolk.run("da", genomes, folder.resolve("sa"), "-o", target, "--force")
          .failedWith("inside an index");
    }
    Suffolk.run("merge", other, "-o", shard, "--force").failedWith("inside an index");
    Suffolk.run("verify", other).succeeded();
  }

  @Test
  void dedupLeavesOtherFilesAndItsInputs() {
    file("corpus/a.txt", "fox\n");
    Path thesis = file("docs/sub/thesis.tex", "years");
    file("x/d/1.txt", "one\n");
    file("y/d/2.txt", "two\n");

    Outcome refused = shell("suffolk dedup corpus -o docs --force --min-length 2");
    refused.failedWith("sub/thesis.tex", "even --force");
    assertThat(refused.err()).doesNotContain("sorting");
    shell("suffolk dedup - -o x/d/1.txt --force --min-length 2 <x/d/1.txt")
        .failedWith("would replace the input");
    shell("suffolk dedup x/d y/d -o out --min-length 2").failedWith("x/d and y/d");
    assertThat(thesis).hasContent("years");
    assertThat(folder.resolve("x/d/1.txt")).hasContent("one\n");
  }

  @Test
  void aMergeWhoseInputHasBeenReplacedIsRefused() {
    Path own = indexOf("out.idx", "one\n");
    Path second = indexOf("b", "three\n");
    ProgressListener overtaken =
        new ProgressListener() {
          private boolean done;

          @Override
          public void phase(String name) {
            if (!done) {
              done = true;
              shell("suffolk merge out.idx b -o out.idx --force").succeeded();
            }
          }
        };
    IndexMerger slow =
        IndexMerger.of(List.of(own, indexOf("a", "two\n")))
            .force(true)
            .resources(Resources.defaults().withListener(overtaken));

    assertThatThrownBy(() -> slow.build(own))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("replaced by another job");
    assertThat(documents()).containsExactly(own + ".txt:1=one", second + ".txt:1=three");
  }

  @Test
  void ofMergesThatRaceEachThatSucceedsKeepsItsDocuments() {
    indexOf("out.idx", "base\n");
    List.of("a", "b", "c").forEach(name -> indexOf(name, name + "\n"));

    List<String> merged =
        shell(
                "for x in a b c; do (suffolk merge out.idx $x -o out.idx --force -q && echo $x || true) & done; wait")
            .lines();

    assertThat(merged).isNotEmpty();
    assertThat(documents())
        .map(document -> document.replaceFirst(".*=", ""))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(Stream.of("base"), merged.stream()).toList());
  }

  @Test
  void aResultThatReplacesAnInputKeepsItsForm() {
    Path own =
        indexOf(
            "out.idx",
            "one fox\ntwo hens\n",
            "--kind",
            "runs",
            "--sample",
            3,
            "--with",
            "words",
            "--shard-size",
            8);
    Path added = indexOf("new", "red fox\n");

    Suffolk.run("merge", own, added, "-o", own, "--force").succeeded();
    assertThat(query("info").lines())
        .contains("shards\t3", "shard_kind\tcompact-runs", "sample\t3");
    assertThat(query("search", "fox", "--words").lines()).hasSize(2);

    Suffolk.run("merge", own, "-o", own, "--force", "--kind", "full", "--no-shards").succeeded();
    assertThat(query("info").lines()).contains("kind\tfull");
    query("compact", "-o", own, "--force").succeeded();
    assertThat(query("search", "fox", "--words").lines()).hasSize(2);
    Suffolk.run("merge", own, "-o", added, "--force").succeeded();
    Suffolk.run("search", added, "fox", "--words").failedWith("words");
  }

  @Test
  void aKillBetweenTheTwoRenamesIsMendedByTheNextRun() {
    Suffolk.assumeInstalled("gcc");
    file("corpus/a.txt", "new\n");
    file("out/a.txt", "old\n");
    file(
        "kill.c",
        """
        #include <signal.h>
        #include <stdio.h>
        #include <fcntl.h>
        #include <string.h>
        int rename(const char *from, const char *to) {
          int result = renameat(AT_FDCWD, from, AT_FDCWD, to);
          if (strstr(to, "/old/")) raise(SIGKILL);
          return result;
        }
        """);
    String dedup = "suffolk dedup corpus -o out --min-length 2";

    assertThat(
            shell(
                    "gcc -shared -fPIC kill.c -o kill.so; LD_PRELOAD=$PWD/kill.so "
                        + dedup
                        + " --force")
                .status())
        .isEqualTo(137);
    assertThat(folder.resolve("out")).doesNotExist();
    assertThat(shell("stat -c %a .suffolk-work.*").lines()).containsOnly("700");

    shell(dedup).failedWith("already exists");
    assertThat(folder.resolve("out/a.txt")).hasContent("old\n");
    shell(dedup + " --force").succeeded();
    assertThat(folder.resolve("out/a.txt")).hasContent("new\n");
    assertThat(folder.toFile().list()).noneMatch(name -> name.startsWith(".suffolk"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "true|suffolk build in -o o --shard-size 2|644 755",
        "chmod 600 in/a|suffolk build in -o o --shard-size 2|600 700",
        "chmod 640 in/a|suffolk sparse in/a -o o --every 1|640 750",
        "chmod 700 in|suffolk dedup in -o o --min-length 2|600 700",
        "chmod 600 in/a|suffolk build - -o o <in/a|600 700",
        "mkdir -m 700 o|suffolk dedup in -o o --min-length 2|600 700",
        "mkdir -m 700 o|suffolk build in -o o|600 700",
        "echo >o; chmod 600 o|suffolk dedup in/a -o o --min-length 2 --force|600",
        "suffolk build in -o o; chmod 600 o/*|suffolk build in -o o --force|600 700",
        "suffolk build in -o i; chmod 700 i|suffolk export i sa -o o; suffolk compact i -o o2; suffolk merge i -o o3|600 700"
      })
  void anOutputIsNoMoreOpenThanItsInputsAndWhatItReplaces(
      String before, String command, String modes) {
    String script =
        "umask 022; mkdir in; echo 'a\nb' >in/a; %s; %s; find o* -printf '%%m\\n' | sort -u";

    assertThat(shell(script.formatted(before, command)).lines()).containsExactly(modes.split(" "));
  }

  @Test
  void anotherGroupGetsNothingOfAnInputThatOnlyItsGroupMayRead() {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root may choose any group");

    assertThat(
            shell(
                    "umask 022; echo a >a; chgrp 4242 a; chmod 640 a; suffolk build a -o o; stat -c '%a %g' o/manifest")
                .out())
        .isEqualTo("640 4242\n");
  }

  @Test
  void workThatBelongsBesideNothingGoesToTmpdir() {
    String script =
        """
        mkdir tmp; mkfifo pipe
        TMPDIR=$PWD/tmp suffolk dedup - -o - --min-length 2 -q <pipe >out &
        exec 3>pipe
        until stat -c %a tmp/.suffolk-work.* 2>/dev/null; do sleep 0.05; done
        echo a >&3; exec 3>&-; wait; ls -A tmp
        """;

    assertThat(shell(script).lines()).containsOnly("700");
  }

  @Test
  void aTerminalGetsNoControlCharacters() {
    Suffolk.assumeInstalled("script");
    build(
            file(
                "a",
                "{\"id\":\"n\\u001b[2J\",\"text\":\"x\\u001b]0;\\u0007\\u009b\\r\\udc9bé€\\ty\"}\n"),
            "--name-field",
            "id")
        .succeeded();
    file("run", Suffolk.quotedCommand() + " \"$@\"");

    assertThat(
            shell(
                    "script -qec 'sh run locate out.idx x; sh run extract out.idx --number 0' /dev/null")
                .out())
        .isEqualTo("n\\u001b[2J\t0\t1\tx\r\nx\\u001b]0;\\u0007\\u009b\\u000d\\u009bé€\ty\r\n");
    assertThat(shell("suffolk locate out.idx x").out()).startsWith("n\033[2J");
  }

  @Test
  void aRangeIsOneRecordOfFastaOrIsRefused() {
    build(file("in/a", "x > y\n>fake\nz").getParent()).succeeded();

    assertThat(query("extract", "--bed", file("r", "a\t0\t5\n")).out())
        .isEqualTo(">a:0-5\nx > y\n");
    for (String range : List.of("a\t0\t13\n", "a\t6\t9\n")) {
      Outcome refused = query("extract", "--bed", file("r", range));
      refused.failedWith("--json");
      assertThat(refused.bytes()).isEmpty();
    }
  }
}
