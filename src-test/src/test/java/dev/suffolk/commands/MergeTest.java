package dev.suffolk.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Outcome;
import dev.suffolk.harness.Suffolk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MergeTest extends InFolder {
  @Test
  void documentsKeepTheirOrderAndNames() {
    Path old = indexOf("old", ">a\nbanana\n>b\nanaba\n");
    Path added = indexOf("new", ">a\nanan\n", "--compact");
    assertThat(merge(old, added).succeeded().err()).doesNotContain("sorting");
    assertThat(documents())
        .containsExactly(folder + "/old:a=BANANA", "b=ANABA", folder + "/new:a=ANAN");
    assertThat(array("sa")).isEqualTo("18 6 12 17 5 11 9 15 3 7 13 1 10 0 16 4 8 14 2");
    assertThat(query("count", "ana").out()).isEqualTo("ana\t4\n");
  }

  @Test
  void linesStartWithTheirFilesInACompactResult() {
    merge(indexOf("a", "x\ny\n"), indexOf("b", "z\n"), "--compact", "--with", "lcp").succeeded();
    assertThat(documents())
        .containsExactly(folder + "/a:1=x", folder + "/a:2=y", folder + "/b:1=z");
    query("verify").succeeded();
  }

  @Test
  void differentCaseFoldingIsRefused() {
    merge(indexOf("kept", "acgt\n"), indexOf("folded", ">s\nacgt\n"))
        .failedWith("folded.idx folds case and", "kept.idx doesn't");
    assertThat(index()).doesNotExist();
  }

  @Test
  void aSparseIndexIsRefused() {
    Path sparse = folder.resolve("sparse.idx");
    Suffolk.run("sparse", file("s", "banana\n"), "-o", sparse, "--every", 2).succeeded();
    merge(indexOf("a", "x\n"), sparse).failedWith("sparse.idx is a sparse index");
  }

  @Test
  void damageIsNotCarriedOver() throws IOException {
    Path damaged = indexOf("a", "banana\n");
    Path sa = damaged.toFile().listFiles((in, name) -> name.startsWith("sa."))[0].toPath();
    byte[] bytes = Files.readAllBytes(sa);
    bytes[bytes.length - 8] ^= 1;
    Files.write(sa, bytes);
    merge(indexOf("b", "x\n"), damaged).failedWith(sa.getFileName() + " is damaged");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "a.idx", "b", "b.idx");
  }

  private Path indexOf(String name, String content, Object... options) {
    Path index = folder.resolve(name + ".idx");
    run(options, "build", file(name, content), "-o", index).succeeded();
    return index;
  }

  private Outcome merge(Object... args) {
    return run(args, "merge", "-o", index());
  }

  private static Outcome run(Object[] last, Object... first) {
    return Suffolk.run(Stream.of(first, last).flatMap(Arrays::stream).toArray());
  }
}
