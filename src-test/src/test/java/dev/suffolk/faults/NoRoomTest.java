package dev.suffolk.faults;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.suffolk.cli.Main;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real limits on real processes: each ends in one message and exit 1, and leaves nothing. */
@EnabledOnOs(OS.LINUX)
class NoRoomTest {
  private Site site;

  @BeforeEach
  void prepare(@TempDir Path root) throws IOException {
    site = Site.in(root);
  }

  @Test
  void aFileSizeLimitIsNoticedBeforeSorting() throws Exception {
    String output = failedBuild(List.of("prlimit", "--fsize=3000000"), site.input());

    assertThat(output).contains("ulimit -f").doesNotContain("sorting");
  }

  /** The limit falls after the early check. 5 MB cuts the suffix array in a background write. */
  @ParameterizedTest
  @CsvSource({"sorting, 0", "sorting, 5000001", "da, 100000", "lcp, 1000000", "da, 100"})
  void aFileSizeLimitInAnyPhaseKeepsTheOldIndex(String phase, int bytes) throws Exception {
    site.buildOld();
    try (Child build = PausingBuild.pausedIn(phase, site.input(), site.target())) {
      assertThat(Child.succeeds("prlimit", "--pid", build.pid(), "--fsize=" + bytes)).isTrue();
      build.input().close();

      Child.Ending ending = build.end();
      assertThat(ending.output()).contains("NoRoomException", "x.idx").hasLineCount(1);
      assertThat(ending.status()).isEqualTo(1);
    }
    assertThat(site.verifiedDocuments()).isEqualTo(1);
    site.assertTidy();
  }

  @Test
  void aSmallDiskIsNoticedBeforeSorting() throws Exception {
    String output = failedBuild(onOwnDisk("size=8m"), site.input());

    assertThat(output).contains("of disk space").doesNotContain("sorting");
  }

  /** The index takes 14 MB, and the machine has room for the build or for that, but not both. */
  @Test
  void filesOnATmpfsCountAsMemory() throws Exception {
    Path meminfo =
        Files.writeString(site.input().resolveSibling("meminfo"), "MemAvailable: 61000 kB\n");
    String script = "mount --bind \"$0\" /proc/meminfo && exec \"$@\"";
    List<String> small = List.of("unshare", "-rm", "sh", "-c", script, meminfo.toString());
    List<String> wrapper = Stream.concat(onOwnDisk("size=1g").stream(), small.stream()).toList();

    assertThat(failedBuild(wrapper, site.input()))
        .contains("keeps its files in memory")
        .doesNotContain("sorting");
  }

  /** The early check can't know that this LCP array will need 32 bits. */
  @Test
  void aDiskThatFillsLaterIsReported() throws Exception {
    Files.writeString(site.input(), ">run\n" + "A".repeat(2_000_000));

    assertThat(failedBuild(onOwnDisk("size=17m"), site.input(), "--with", "lcp"))
        .contains("writing lcp", "No space left");
  }

  @Test
  void aReadOnlyFolderIsNoticedBeforeReading() throws Exception {
    assertThat(failedBuild(onOwnDisk("ro"), site.input())).contains("Read-only").hasLineCount(1);
  }

  @Test
  void aTargetThatIsAMountPointIsNoticedBeforeReading() throws Exception {
    List<String> wrapper = onOwnDisk("size=64m");
    try (Child build =
        Child.start(wrapper, Main.class, "build", site.input(), "-o", site.folder(), "--force")) {
      assertThat(build.end().output()).contains("is a mount point").hasLineCount(1);
    }
  }

  @Test
  void aBudgetIsNoticedBeforeSorting() throws Exception {
    String output = failedBuild(List.of(), site.input(), "--memory", "40m");

    assertThat(output).contains("needs at least", "--memory").doesNotContain("sorting");
  }

  @Test
  void anInputThatExpandsWithoutEndStopsAtTheBudget() throws Exception {
    assertThat(failedBuild(List.of(), bomb(), "--with", "lcp", "--memory", "400m"))
        .contains("--memory allows");
  }

  @Test
  void anInputThatExpandsWithoutEndStopsAtTheAddressSpace() throws Exception {
    // Each malloc arena reserves 64 MB, and there may be eight for each processor.
    List<String> limited = List.of("env", "MALLOC_ARENA_MAX=2", "prlimit", "--as=1500000000");

    assertThat(failedBuild(limited, bomb(), "--with", "ranking")).contains("ulimit -v");
  }

  /** No document is too long for memory, so only the disk can stop this one. */
  @Test
  void anInputThatExpandsWithoutEndStopsAtTheDisk() throws Exception {
    assertThat(failedBuild(onOwnDisk("size=600m"), bomb(), "--memory", "200m"))
        .contains("of disk space");
  }

  /** Returns 8 MB of gzip members that hold one line of 8 GB. */
  private Path bomb() throws IOException {
    Path bomb = site.input().resolveSibling("bomb.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(bomb))) {
      out.write("a".repeat(8 << 20).getBytes(US_ASCII));
    }
    byte[] member = Files.readAllBytes(bomb);
    try (OutputStream out = Files.newOutputStream(bomb)) {
      for (int i = 0; i < 1000; i++) {
        out.write(member);
      }
    }
    return bomb;
  }

  /** Puts the target on a file system that only the child sees, and lists what it leaves there. */
  private List<String> onOwnDisk(String options) throws InterruptedException {
    String mount = "mount -t tmpfs -o " + options + " none \"$0\"";
    String folder = site.folder().toString();
    assumeTrue(
        Child.succeeds("unshare", "-rm", "sh", "-c", mount, folder), "needs a user namespace");
    String script = mount + " && \"$@\"; status=$?; ls -A \"$0\" | sed 's/^/left /'; exit $status";
    return List.of("unshare", "-rm", "sh", "-c", script, folder);
  }

  private String failedBuild(List<String> wrapper, Path input, String... options) throws Exception {
    Object[] args =
        Stream.concat(Stream.of("build", input, "-o", site.target()), Stream.of(options)).toArray();
    try (Child build = Child.start(wrapper, Main.class, args)) {
      Child.Ending ending = build.end();
      assertThat(ending.output()).doesNotContain("Exception", "\nleft ");
      assertThat(ending.status()).as(ending.output()).isEqualTo(1);
      assertThat(site.folder()).isEmptyDirectory();
      return ending.output();
    }
  }
}
