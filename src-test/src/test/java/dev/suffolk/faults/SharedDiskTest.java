package dev.suffolk.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.cli.Main;
import dev.suffolk.harness.Suffolk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes on a disk whose locks are local to each host, or missing. */
@EnabledOnOs(OS.LINUX)
class SharedDiskTest {
  @TempDir static Path tools;
  private Site site;

  @BeforeAll
  static void compile() {
    Suffolk.assumeInstalled("gcc");
    String source = "\"$ROOT/src-test/src/test/resources/faults/shared-disk.c\"";
    Suffolk.shell(tools, "echo other >boot; gcc -shared -fPIC -o disk.so " + source + " -ldl")
        .succeeded();
  }

  @BeforeEach
  void prepare(@TempDir Path root) throws IOException {
    site = Site.in(root);
  }

  @Test
  void aBuildOnAnotherHostKeepsItsWork() throws Exception {
    try (Child other = paused("LOCKS=local", "BOOT_ID=" + tools.resolve("boot"))) {
      Path claim = claims().get(0);
      FileTime longAgo = backdate(claim, Duration.ofDays(1));
      while (Files.getLastModifiedTime(claim).compareTo(longAgo) <= 0 && !other.endsWithin(0)) {
        Thread.sleep(20);
      }
      site.buildOld();
      other.input().close();

      assertThat(other.end()).isEqualTo(new Child.Ending(0, ""));
    }
    assertThat(site.verifiedDocuments()).isEqualTo(Site.DOCUMENTS);
    site.assertTidy();
  }

  @Test
  void whatAnotherHostLeftGoesOnceItsHeartbeatHasLongStopped() throws Exception {
    paused("LOCKS=local", "BOOT_ID=" + tools.resolve("boot")).close();
    Path claim = claims().get(0);

    backdate(claim, Duration.ofHours(1));
    site.buildOld();
    assertThat(site.folder().toFile().list()).hasSize(3);

    backdate(claim, Duration.ofDays(1));
    site.buildOld();
    site.assertTidy();
  }

  @Test
  void withoutLocksTheLivingOfThisHostStayAndTheDeadGo() throws Exception {
    Object[] build = {"build", site.input(), "-o", site.target(), "--force", "-q"};
    try (Child living = paused("LOCKS=none")) {
      List<Path> its = claims();
      paused("LOCKS=none").close();
      assertThat(claims()).hasSize(2);

      assertThat(run("LOCKS=none", build)).isEmpty();

      assertThat(claims()).isEqualTo(its);
      living.input().close();
      assertThat(living.end().status()).isZero();
    }
    site.assertTidy();
  }

  @Test
  void withoutLocksAKilledBuildResumes() throws Exception {
    List<Object> build = new ArrayList<>(List.of("build", "-o", site.target(), "--memory", "150m"));
    // This method rules out long phrases, which would sort the copies without partitions.
    build.addAll(List.of("--da", "lf"));
    for (int copy = 0; copy < 12; copy++) {
      build.add(site.input());
    }
    try (Child killed = Child.start(on("LOCKS=none"), Main.class, build.toArray())) {
      killed.awaitLineWith("sorting partition 2");
    }

    assertThat(run("LOCKS=none", build.toArray())).contains("resuming");
    site.assertTidy();
  }

  @Test
  void anExportIsSyncedBeforeItIsRenamed() throws Exception {
    site.buildOld();
    Path folder = site.folder().toRealPath();

    assertThat(run("TRACE=1", "export", site.target(), "sa", "-o", folder.resolve("sa"), "-q"))
        .matches("fsync .*/new\nrename \\Q%s/sa\nfsync %s\\E".formatted(folder, folder));
  }

  private Child paused(String... settings) throws IOException {
    Child child = Child.start(on(settings), PausingBuild.class, site.input(), site.target(), "lcp");
    child.awaitLine("paused");
    return child;
  }

  private static String run(String setting, Object... args) throws Exception {
    try (Child child = Child.start(on(setting), Main.class, args)) {
      Child.Ending ending = child.end();
      assertThat(ending.status()).as(ending.output()).isZero();
      return ending.output();
    }
  }

  private static List<String> on(String... settings) {
    Stream<String> preload = Stream.of("env", "LD_PRELOAD=" + tools.resolve("disk.so"));
    return Stream.concat(preload, Stream.of(settings)).toList();
  }

  private List<Path> claims() throws IOException {
    try (Stream<Path> files = Files.list(site.folder())) {
      return files.filter(file -> file.toString().contains(".suffolk-lock.")).toList();
    }
  }

  private static FileTime backdate(Path file, Duration age) throws IOException {
    FileTime date = FileTime.from(Instant.now().minus(age));
    Files.setLastModifiedTime(file, date);
    return date;
  }
}
