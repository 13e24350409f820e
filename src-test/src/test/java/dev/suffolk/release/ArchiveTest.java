package dev.suffolk.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.suffolk.harness.Outcome;
import dev.suffolk.harness.Suffolk;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release archive, unpacked where a user would put it. */
class ArchiveTest {
  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() {
    Outcome found =
        Suffolk.shell(
            folder, "ls -t \"$ROOT\"/cli/target/suffolk-*.tar.gz | grep -v -- '-linux-[^/]*$'");
    assumeTrue(found.status() == 0, "needs mvn verify, without -DskipDist");
    home = folder.resolve("opt");
    shell("mkdir opt; tar -xzf '%s' -C opt --strip-components 1".formatted(found.lines().get(0)));
  }

  @Test
  void itRunsThroughALinkAndWritesOnlyToTheUsersCache() {
    Outcome counted =
        shell(
            """
            export XDG_CACHE_HOME=$PWD/cache
            ln -s opt/bin/suffolk link
            touch before
            ./link build opt/share/doc/suffolk/examples/genomes.fa -o out.idx --quiet
            SUFFOLK_JAVA_OPTS='-Xshare:on -Xlog:class+load:file=loaded' ./link count out.idx GATTACA
            grep -c 'dev.suffolk.Index source: shared objects file' loaded
            find opt -cnewer before
            """);

    assertThat(counted.lines()).containsExactly("GATTACA\t3", "1");
    assertThat(counted.err()).isEmpty();
  }

  @Test
  void itRunsWithASpaceInItsPathAndNowhereToCache() {
    Outcome versions =
        shell(
            """
            cp -R opt 'my programs'
            env -u HOME -u XDG_CACHE_HOME 'my programs/bin/suffolk' --version
            touch plain-file
            XDG_CACHE_HOME=$PWD/plain-file 'my programs/bin/suffolk' --version
            """);

    assertThat(versions.lines()).hasSize(2).allMatch(line -> line.matches("suffolk \\d.*"));
    assertThat(versions.err()).isEmpty();
  }

  @Test
  void theJarRunsWithNoFlagsAndSaysNothing() {
    Outcome counted =
        shell(
            """
            run() { '%s/bin/java' -jar opt/lib/suffolk/suffolk.jar "$@"; }
            seq 300000 | run build - -o numbers.idx --quiet
            run count numbers.idx 299999
            """
                .formatted(System.getProperty("java.home")));

    assertThat(counted.lines()).containsExactly("299999\t1");
    assertThat(counted.err()).isEmpty();
  }

  @Test
  void theManPageHasEveryOptionUnderItsCommand() throws IOException {
    String page = Files.readString(home.resolve("share/man/man1/suffolk.1")).replace("\\-", "-");
    List<String> commands = matches("(?<=\n  )[a-z]+", Suffolk.run("--help").out());

    assertThat(commands).contains("build", "count");
    for (String command : commands) {
      String section = matches("(?s)\\.SS " + command + "\n.*?\n\\.S[SH]", page).get(0);
      assertThat(section).contains(matches("--[a-z]+", Suffolk.run(command, "--help").out()));
    }
  }

  @Test
  void bashCompletesCommandsOptionsAndValues() {
    Outcome offered =
        shell(
            """
            set +eu
            . opt/share/bash-completion/completions/suffolk
            offer() {
              COMP_WORDS=(suffolk "$@") COMP_CWORD=$# COMP_LINE="suffolk $*"
              _complete_suffolk
              echo "${COMPREPLY[@]}"
            }
            offer loc
            offer locate x.idx --both
            offer build --da bit
            """);

    assertThat(offered.lines()).containsExactly("locate", "--both-strands", "bit-plain bit-sd");
  }

  @Test
  void everyBundledLibraryHasItsNotice() throws IOException {
    Path licenses = home.resolve("share/doc/suffolk/licenses");
    List<String> listed = matches("\\S+", Files.readString(licenses.resolve("README.txt")));

    assertThat(bundledLibraries()).contains("picocli").isSubsetOf(listed);
    assertThat(licenses.resolve("commons-compress/META-INF/NOTICE.txt")).isNotEmptyFile();
  }

  /** Returns the artifacts on this test's class path whose classes the program's jar holds. */
  private static List<String> bundledLibraries() throws IOException {
    List<String> names = new ArrayList<>();
    try (ZipFile program = new ZipFile(home.resolve("lib/suffolk/suffolk.jar").toFile())) {
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
        if (entry.endsWith(".jar")
            && !Path.of(entry).getFileName().toString().startsWith("suffolk")) {
          try (ZipFile library = new ZipFile(entry)) {
            if (library.stream()
                .map(ZipEntry::getName)
                .anyMatch(name -> name.endsWith(".class") && program.getEntry(name) != null)) {
              // Maven keeps a jar in ARTIFACT/VERSION.
              names.add(Path.of(entry).getParent().getParent().getFileName().toString());
            }
          }
        }
      }
    }
    return names;
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(MatchResult::group).toList();
  }

  private static Outcome shell(String script) {
    return Suffolk.shell(folder, script).succeeded();
  }
}
