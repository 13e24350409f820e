package dev.suffolk.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Outcome;
import dev.suffolk.harness.Suffolk;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Processes whose temporary folder can't hold native code. */
@EnabledOnOs(OS.LINUX)
class NativeLibraryTest extends InFolder {
  private static final String NOWHERE = "/proc/nowhere";
  private static final String BUILD = " build ../in.txt -o ../x -q --memory 1g";

  @BeforeEach
  void prepare() throws IOException {
    Files.createDirectory(folder.resolve("working"));
    build(file("in.txt", "banana\n")).succeeded();
  }

  @Test
  void theCacheFolderServesInstead() {
    String suffolk = suffolk(NOWHERE, folder + "/cache");

    Outcome all =
        shell(
            "cd working; %s export ../out.idx text -o ../t.zst -q; %1$s build ../t.zst --format lines -o ../x -q --memory 1g"
                .formatted(suffolk));

    assertThat(all.succeeded().err()).isEmpty();
    assertThat(folder.resolve("working")).isEmptyDirectory();
  }

  @Test
  void soItDoesForAFolderMountedNoexec() {
    String mount =
        "unshare -Urm bash -c 'mount -t tmpfs -o noexec none ../noexec && exec \"$@\"' - ";
    assumeTrue(shell("mkdir noexec; cd working; " + mount + "true").status() == 0, "no namespaces");

    Outcome built = shell("cd working; " + mount + suffolk("../noexec", folder + "/cache") + BUILD);

    assertThat(built.succeeded().err()).isEmpty();
    assertThat(folder.resolve("cache/suffolk")).isDirectory();
  }

  @Test
  void withNoFolderAtAllTheLossIsNamed() {
    String suffolk = "cd working; " + suffolk(NOWHERE, NOWHERE);

    assertThat(shell(suffolk + BUILD).succeeded().err())
        .hasLineCount(1)
        .contains("--memory", "TMPDIR");
    shell(suffolk + " export ../out.idx text -o t.zst").failedWith("zstd", "TMPDIR");
    assertThat(folder.resolve("working")).isEmptyDirectory();
  }

  private static String suffolk(String tmp, String caches) {
    List<String> words = new ArrayList<>(Suffolk.command());
    words.addAll(1, List.of("-Djava.io.tmpdir=" + tmp, "-XX:TieredStopAtLevel=1"));
    words.addAll(0, List.of("env", "TMPDIR=", "XDG_CACHE_HOME=" + caches));
    return words.stream().map(word -> "'" + word + "'").collect(Collectors.joining(" "));
  }
}
