package dev.suffolk.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Outcome;
import dev.suffolk.harness.Suffolk;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The script that users run, with the packaged jar. */
class LauncherTest extends InFolder {
  @BeforeAll
  static void prepare() {
    assumeTrue(Files.exists(Suffolk.ROOT.resolve("cli/target/suffolk.jar")), "needs mvn verify");
    assertThat(Suffolk.shell(Suffolk.ROOT, "./suffolk --version").out()).matches("suffolk \\d.*\n");
  }

  @Test
  void accentsAndCjkAreFoundInTheCLocale() {
    Outcome found =
        shell(
            """
            export LANG=C LC_ALL=C
            mkdir -p 'où est/données'
            cd 'où est'
            trap 'cd ..; rm -r "où est"' EXIT
            printf 'café 中文 \\351' >données/文.txt
            ln -s "$ROOT/suffolk" link
            ./link build données -o 索引 --quiet
            ./link locate 索引 é 中文
            ./link extract 索引 文.txt 0 5
            ./link count 索引 $'\\351' | cut -f2
            """);

    assertThat(found.lines()).containsExactly("文.txt\t3\t5\té", "文.txt\t6\t12\t中文", "café", "1");
    assertThat(found.err()).isEmpty();
  }

  @Test
  void theJarHoldsEveryDecoder() {
    Suffolk.assumeInstalled("lz4", "zstd", "xz", "bzip2");

    Outcome built =
        shell(
            """
            for tool in gzip lz4 zstd 'xz -9' bzip2; do
              echo '{"text": "word"}' | $tool >"in $tool"
            done
            "$ROOT/suffolk" build in* -o out.idx --quiet
            """);

    assertThat(built.succeeded().err()).isEmpty();
    assertThat(query("count", "word").lines()).containsExactly("word\t5");
  }

  @Test
  void javaHomeAndExtraFlagsAreHonoured() {
    shell("JAVA_HOME=/nowhere \"$ROOT/suffolk\" --version").failedWith("/nowhere");

    String flags = "SUFFOLK_JAVA_OPTS='-Xmx64m -XX:+UseParallelGC -XX:+PrintCommandLineFlags' ";
    assertThat(shell(flags + "\"$ROOT/suffolk\" --version 2>&1").out())
        .contains("MaxHeapSize=67108864", "UseParallelGC");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "export _JAVA_OPTIONS='-Xms1g -XX:+UseG1GC'",
        "export JDK_JAVA_OPTIONS='-Xms1g -XX:+UseParallelGC'",
        "echo -XX:+UseParallelGC >flags; export JDK_JAVA_OPTIONS=@flags",
        "export JAVA_TOOL_OPTIONS=-XX:+UseG1GC SUFFOLK_JAVA_OPTS=-XX:InitialHeapSize=600m",
        "ulimit -v 1200000"
      })
  void itRunsInEnvironmentsMadeForOtherPrograms(String setUp) {
    Outcome built = shell(setUp + "; echo banana | \"$ROOT/suffolk\" build - -o out.idx -q");

    assertThat(built.succeeded().out()).isEmpty();
    assertThat(query("count", "an").lines()).containsExactly("an\t2");
  }

  @Test
  void aJvmThatCannotStartSaysSoOnStandardError() {
    Outcome failed = shell("_JAVA_OPTIONS=-Xmx1k \"$ROOT/suffolk\" --version");

    assertThat(failed.bytes()).isEmpty();
    assertThat(failed.err()).contains("heap size");
  }
}
