package dev.suffolk.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.Index;
import dev.suffolk.harness.Suffolk;
import dev.suffolk.memory.internal.NativeMemory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Builds that are killed, signalled, interrupted or run side by side. */
@EnabledOnOs(OS.LINUX)
class StoppedBuildTest {
  private Site site;

  @BeforeEach
  void prepare(@TempDir Path root) throws IOException {
    site = Site.in(root);
  }

  static List<String> phases() {
    return PausingBuild.PHASES;
  }

  @ParameterizedTest
  @MethodSource("phases")
  void aKillLeavesTheOldIndexAndTheNextBuildClearsUp(String phase) throws IOException {
    site.buildOld();
    paused(phase).close();

    assertThat(site.verifiedDocuments()).isEqualTo(1);
    assertThat(site.folder().toFile().list()).hasSize(phase.equals("reading") ? 1 : 3);
    site.buildOld();
    site.assertTidy();
  }

  @Test
  void ctrlCStopsAQueryWhoseOneLoopWouldRunForMinutes() throws Exception {
    Path patterns = site.folder().resolveSibling("patterns");
    String bases =
        new Random(1)
            .ints(2_000_000, 0, 4)
            .mapToObj(base -> "ACGT".substring(base, base + 1))
            .collect(Collectors.joining());
    Index.builder().addDocument("a", bases).build(site.target()).close();
    Files.writeString(patterns, ">long\n" + bases.substring(0, 900_000));
    // Under a shell's background job the signal would be ignored.
    List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT"));
    command.addAll(Suffolk.command("count", site.target(), "-f", patterns, "--edits", 1));
    Process query = new ProcessBuilder(command).start();
    try {
      while (query.isAlive() && query.info().totalCpuDuration().orElseThrow().toSeconds() < 3) {
        Thread.sleep(20);
      }
      assertThat(Child.succeeds("sh", "-c", "kill -s INT " + query.pid())).isTrue();

      assertThat(query.waitFor(5, TimeUnit.SECONDS)).isTrue();
      assertThat(query.exitValue()).isEqualTo(130);
    } finally {
      query.destroyForcibly();
    }
  }

  @Test
  void aKilledFirstBuildLeavesNoIndex() throws IOException {
    paused("writing lcp").close();

    assertThat(site.target()).doesNotExist();
    site.buildOld();
    site.assertTidy();
  }

  /** The first new file in the target marks the start of the commit, which takes a few ms. */
  @ParameterizedTest
  @ValueSource(ints = {0, 300, 1500, 6000})
  void aKillDuringTheCommitLeavesOneWholeIndex(int microseconds) throws Exception {
    site.buildOld();
    List<String> oldFiles = List.of(site.target().toFile().list());
    try (Child build = paused("writing lcp")) {
      build.input().close();
      while (oldFiles.containsAll(List.of(site.target().toFile().list())) && !build.endsWithin(0)) {
        Thread.onSpinWait();
      }
      LockSupport.parkNanos(microseconds * 1000L);
    }

    assertThat(site.verifiedDocuments()).isIn(1L, (long) Site.DOCUMENTS);
    site.buildOld();
    site.assertTidy();
  }

  @ParameterizedTest
  @CsvSource({"TERM, reading, 143", "TERM, sorting, 143", "TERM, writing, 143", "INT, lcp, 130"})
  void aSignalStopsTheBuildAndRemovesItsFiles(String signal, String phase, int status)
      throws Exception {
    try (Child build = paused(phase)) {
      build.signal(signal);

      assertThat(build.endsWithin(5)).isTrue();
      assertThat(build.end()).isEqualTo(new Child.Ending(status, ""));
    }
    assertThat(site.folder()).isEmptyDirectory();
  }

  @ParameterizedTest
  @MethodSource("phases")
  void anInterruptCancelsAndFreesEverything(String phase) {
    long held = NativeMemory.current();
    Runnable interrupt = Thread.currentThread()::interrupt;

    try {
      assertThatThrownBy(
              () -> PausingBuild.builder(site.input(), phase, interrupt).build(site.target()))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(site.folder()).isEmptyDirectory();
    assertThat(NativeMemory.current()).isLessThanOrEqualTo(held);
  }

  @Test
  void twoBuildsOfOneTargetBothEndWhole() throws Exception {
    try (Child first = paused("lcp");
        Child second = paused("writing")) {
      site.buildOld();
      assertThat(site.verifiedDocuments()).isEqualTo(1);
      first.input().close();
      second.input().close();

      assertThat(List.of(first.end(), second.end())).containsOnly(new Child.Ending(0, ""));
    }
    assertThat(site.verifiedDocuments()).isEqualTo(Site.DOCUMENTS);
    site.assertTidy();
  }

  /** A lock dies with any channel on its file, so a second build here must not open the first's. */
  @Test
  void buildsInOneJvmKeepTheirLocksAgainstAnotherProcess() {
    Runnable others =
        () -> {
          site.buildOld();
          try {
            paused("reading").close();
          } catch (IOException failure) {
            throw new AssertionError(failure);
          }
        };

    PausingBuild.builder(site.input(), "lcp", others).build(site.target()).close();

    assertThat(site.verifiedDocuments()).isEqualTo(Site.DOCUMENTS);
    site.assertTidy();
  }

  private Child paused(String phase) throws IOException {
    return PausingBuild.pausedIn(phase, site.input(), site.target());
  }
}
