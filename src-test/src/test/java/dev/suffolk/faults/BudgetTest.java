package dev.suffolk.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.Index;
import dev.suffolk.cli.Main;
import dev.suffolk.harness.Suffolk;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes under a real budget, on a collection whose arrays take more than that. */
@EnabledOnOs(OS.LINUX)
class BudgetTest {
  private static final int DOCUMENTS = 24;
  private static final int BASES = 1_000_000;
  private static final long BUDGET_KIB = 160 << 10;

  @TempDir static Path folder;

  /** Runs a command, and prints the process's peak resident memory when it ends. */
  static final class Measured {
    private Measured() {}

    public static void main(String[] args) {
      Runnable report =
          () -> {
            try {
              System.err.println(Files.readString(Path.of("/proc/self/status")));
            } catch (IOException failure) {
              throw new UncheckedIOException(failure);
            }
          };
      Runtime.getRuntime().addShutdownHook(new Thread(report));
      Main.main(args);
    }
  }

  @BeforeAll
  static void buildInMemory() throws IOException {
    Random random = new Random(1);
    try (OutputStream out = Files.newOutputStream(path("in.txt"))) {
      byte[] line = new byte[BASES + 1];
      for (int document = 0; document < DOCUMENTS; document++) {
        for (int i = document == 0 ? BASES : BASES / 100; i > 0; i--) {
          line[document == 0 ? i - 1 : random.nextInt(BASES)] =
              (byte) "ACGT".charAt(random.nextInt(4));
        }
        line[BASES] = '\n';
        out.write(line);
      }
    }
    assertThat(Suffolk.run("build", path("in.txt"), "-o", path("whole")).succeeded().err())
        .contains("building in memory");
  }

  @Test
  void aKilledBuildResumesToTheSameArrays() throws Exception {
    Path tmp = Files.createDirectory(path("tmp"));
    Object[] build = {"build", path("in.txt"), "-o", path("x"), "--tmp", tmp, "--memory", "160m"};
    try (Child killed = Child.start(List.of(), Main.class, build)) {
      killed.awaitLineWith("sorting partition 3");
    }
    assertThat(withinBudget(build)).contains("resuming").doesNotContain("sorting partition 2 ");
    assertThat(checksums("x")).isEqualTo(checksums("whole"));
    assertThat(tmp).isEmptyDirectory();
  }

  @Test
  void manyThreadsKeepToItToo() throws Exception {
    withinBudget("build", path("in.txt"), "-o", path("many"), "--memory", "160m", "--threads", 64);
    assertThat(checksums("many")).isEqualTo(checksums("whole"));
  }

  @Test
  void verifyAndCompactKeepToIt() throws Exception {
    assertThat(withinBudget("verify", path("whole"), "--memory", "160m")).contains("pass 1 of");
    assertThat(withinBudget("compact", path("whole"), "-o", path("pieces"), "--memory", "160m"))
        .contains("in pieces");
    Suffolk.run("compact", path("whole"), "-o", path("compact")).succeeded();
    assertThat(checksums("pieces")).isEqualTo(checksums("compact"));
  }

  /** The document is longer than the budget can sort, and its samples are more than it can hold. */
  @Test
  void oneLongDocumentKeepsToItAsACompactIndex() throws Exception {
    Object[] build = {
      "build", path("in.txt"), "--format", "files", "--compact", "--sample", "4", "--with", "lcp"
    };
    Suffolk.run(with(build, "-o", path("unbound"))).succeeded();
    assertThat(withinBudget(with(build, "-o", path("bound"), "--memory", "160m")))
        .contains("partitions");
    assertThat(checksums("bound")).isEqualTo(checksums("unbound"));
  }

  @Test
  void dedupKeepsToItAndGivesTheSameBytes() throws Exception {
    Path in = path("in.txt");
    assertThat(
            withinBudget("dedup", in, "-o", path("tight"), "--min-length", 100, "--memory", "160m"))
        .contains("partitions");
    Suffolk.run("dedup", in, "-o", path("free"), "--min-length", 100).succeeded();
    assertThat(Files.mismatch(path("tight"), path("free"))).isEqualTo(-1);
    assertThat(Files.size(path("free"))).isBetween((long) BASES, Files.size(in) - BASES);
  }

  @Test
  void aMergeKeepsToIt() throws Exception {
    Index.builder().addDocument("new", "GATTACAXX").build(path("new")).close();
    withinBudget("merge", path("whole"), path("new"), "-o", path("both"), "--memory", "160m");
    assertThat(Suffolk.run("locate", path("both"), "AXX").out()).isEqualTo("new\t6\t9\tAXX\n");
    Suffolk.run("verify", path("both")).succeeded();
  }

  @Test
  void aPartThatNeedsMoreIsRefusedWithTheBudgetThatWouldDo() throws Exception {
    Object[] build = {
      "build", path("in.txt"), "-o", path("y"), "--with", "ranking", "--memory", "160m"
    };
    String refusal = run(1, build);
    assertThat(refusal).contains((DOCUMENTS * (BASES + 1) + 1) + " symbols with ranking");
    assertThat(refusal).doesNotContain("sorting");
    build[build.length - 1] = find("raise it to (\\d+m)", refusal);
    run(0, build);
  }

  private static Object[] with(Object[] args, Object... more) {
    return Stream.concat(Stream.of(args), Stream.of(more)).toArray();
  }

  private static String withinBudget(Object... args) throws Exception {
    String output = run(0, args);
    assertThat(Long.parseLong(find("VmHWM:\\s*(\\d+) kB", output))).isLessThan(BUDGET_KIB);
    return output;
  }

  private static String run(int status, Object... args) throws Exception {
    try (Child child = Child.start(List.of(), Measured.class, args)) {
      Child.Ending ending = child.end();
      assertThat(ending.status()).as(ending.output()).isEqualTo(status);
      return ending.output();
    }
  }

  private static String find(String pattern, String output) {
    return Pattern.compile(pattern).matcher(output).results().findFirst().orElseThrow().group(1);
  }

  private static List<String> checksums(String index) {
    try (Arena arena = new Arena()) {
      return StoredIndex.open(arena, path(index)).parts().stream()
          .map(part -> part.header().kind() + " " + part.header().payloadChecksum())
          .toList();
    }
  }

  private static Path path(String name) {
    return folder.resolve(name);
  }
}
