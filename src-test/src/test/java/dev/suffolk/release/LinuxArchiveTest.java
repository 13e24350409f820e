package dev.suffolk.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.suffolk.harness.Outcome;
import dev.suffolk.harness.Suffolk;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive that has its own Java, on a machine that has no other and no home folder. */
class LinuxArchiveTest {
  private static final String BARE =
      """
      bare=(env -i PATH="$PWD/tools" JAVA_HOME=/nowhere)
      suffolk() { "${bare[@]}" "SUFFOLK_JAVA_OPTS=${flags:-}" 'my programs/bin/suffolk' "$@"; }
      """;

  @TempDir static Path folder;
  private static Path archive;

  @BeforeAll
  static void unpack() {
    Outcome found = Suffolk.shell(folder, "ls -t \"$ROOT\"/cli/target/suffolk-*-linux-*.tar.gz");
    assumeTrue(found.status() == 0, "needs mvn verify on Linux, without -DskipDist");
    archive = Path.of(found.lines().get(0));
    shell(
        """
        mkdir 'my programs' tools
        tar -xzf '%s' -C 'my programs' --strip-components 1
        ln -s "$(command -v bash)" "$(command -v readlink)" tools
        touch before
        suffolk build 'my programs/share/doc/suffolk/examples/genomes.fa' -o genomes.idx --quiet
        """
            .formatted(archive));
  }

  @Test
  void itIsSmall() {
    assertThat(archive.toFile().length()).isLessThan(70_000_000);
  }

  @Test
  void aQueryTakesItsClassesFromTheShippedArchiveAndLoadsNoChronicle() {
    List<String> lines =
        shell(
            """
            flags='-Xshare:on -Xlog:class+load:file=loaded' suffolk count genomes.idx GATTACA
            grep -c 'dev.suffolk.cli.Main source: shared objects file' loaded
            grep -E 'net.openhft.chronicle.core.Jvm |picocli.* source: file' loaded || true
            find 'my programs' -cnewer before
            """);

    assertThat(lines).containsExactly("GATTACA\t3", "1");
  }

  /** Native code, a character set outside the base module, and a file that Chronicle maps. */
  @Test
  void theRuntimeHasWhatTheLibrariesNeed() {
    List<String> lines =
        shell(
            """
            { seq 300000; printf '\\xa4\\xa2\\n'; } >numbers.txt
            suffolk build numbers.txt --encoding x-eucJP-Open -o numbers.idx --quiet
            suffolk count numbers.idx $'\\xe3\\x81\\x82' | cut -f2
            suffolk export genomes.idx text -o text --quiet
            suffolk export genomes.idx sa -o sa --quiet
            suffolk da text sa -o da.zst --method lf --quiet
            """);

    assertThat(lines).containsExactly("1");
    assertThat(folder.resolve("da.zst")).isNotEmptyFile();
  }

  @Test
  void itServes() {
    List<String> lines =
        shell(
            """
            exec 3< <(exec "${bare[@]}" 'my programs/bin/suffolk' serve genomes.idx --port 0)
            trap "kill $!" EXIT
            read -r url <&3
            port=${url##*:}
            for route in '' 'api/genomes.idx/count?pattern=GATTACA'; do
              exec 4<>"/dev/tcp/127.0.0.1/${port%/}"
              printf 'GET /%s HTTP/1.0\\r\\nHost: 127.0.0.1:%s\\r\\n\\r\\n' "$route" "${port%/}" >&4
              cat <&4
            done
            """);

    assertThat(String.join("\n", lines)).contains("<html").containsPattern("\"occurrences\": ?3");
  }

  private static List<String> shell(String script) {
    Outcome outcome = Suffolk.shell(folder, BARE + script).succeeded();
    assertThat(outcome.err()).isEmpty();
    return outcome.lines();
  }
}
