package dev.suffolk.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.Index;
import dev.suffolk.IndexBuilder;
import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Suffolk;
import dev.suffolk.memory.Arena;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import tools.jackson.core.json.JsonFactory;

/** The library in programs that have small heaps, libraries and working folders of their own. */
class HostProgramTest extends InFolder {
  /** Adds many documents from one buffer, and prints what the index holds. */
  static final class Refiller {
    public static void main(String[] args) {
      IndexBuilder builder = Index.builder();
      ByteBuffer buffer = ByteBuffer.allocate(200);
      for (int i = 0; i < 200_000; i++) {
        builder.addDocument("document number " + i, buffer.putInt(0, i).array());
      }
      System.gc();
      try (Index index = builder.build(Path.of(args[0]))) {
        for (int i : new int[] {0, 4000, 5000, 199_999}) {
          System.out.println(index.name(i) + " " + ByteBuffer.wrap(index.extract(i)).getInt());
        }
      }
    }
  }

  /** Builds an index large enough to start Chronicle, and prints what it finds. */
  static final class Builder {
    public static void main(String[] args) {
      try (Index index = Index.builder().add(Path.of(args[0])).build(Path.of(args[1]));
          Arena arena = new Arena()) {
        arena.allocate(8).asBytesStore();
        System.out.println(
            index.count("fox")
                + " "
                + System.getProperty("planted")
                + " "
                + new JsonFactory().version().getMinorVersion());
      }
    }
  }

  private String java(String flags, String firstOnPath, Class<?> main) {
    return "'%s' @$ROOT/config/jvm.options %s -cp '%s%s' '%s' "
        .formatted(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            flags,
            firstOnPath,
            System.getProperty("java.class.path"),
            main.getName());
  }

  @Test
  void documentsAreCopiedOffTheHeapAtTheCall() {
    assertThat(shell(java("-Xmx32m", "", Refiller.class) + "out.idx").lines())
        .containsExactly(
            "document number 0 0",
            "document number 4000 4000",
            "document number 5000 5000",
            "document number 199999 199999");
  }

  @Test
  void anOlderJacksonServesAndNoPropertiesAreLoaded() {
    file("system.properties", "planted=above\n");
    file("in/a.jsonl", "{\"id\":[1],\"text\":\"a fox\\n\"}\n".repeat(200_000));
    String jackson = Path.of("target/old/jackson-core.jar").toAbsolutePath() + File.pathSeparator;

    assertThat(shell("cd in; " + java("", jackson, Builder.class) + "a.jsonl out.idx").out())
        .isEqualTo("200000 null 0\n");
  }

  @Test
  void aDocumentFollowsTheCaseOfEarlierFilesAndCannotBeFoldedLater() {
    Path fasta = file("a.fa", ">a\ngat\n");

    Index.builder().add(fasta).addDocument("b", "gat").build(index()).close();
    assertThat(documents()).containsExactly("a=GAT", "b=GAT");
    assertThatThrownBy(
            () -> Index.builder().addDocument("b", "gat").add(fasta).force(true).build(index()))
        .hasMessageContaining("--keep-case");
  }

  @Test
  void aSparseIndexIsProvedUnlessThatIsDeclined() {
    Path input = file("a", "ab".repeat(5000) + "\n");

    assertThat(Suffolk.run("sparse", input, "-o", index(), "--every", 2).succeeded().err())
        .contains("verifying");
    assertThat(
            Suffolk.run("sparse", input, "-o", index(), "--every", 2, "--force", "--verify")
                .succeeded()
                .err())
        .contains("verifying");
    assertThat(
            Suffolk.run("sparse", input, "-o", index(), "--every", 2, "--force", "--no-verify")
                .succeeded()
                .err())
        .doesNotContain("verifying");
  }
}
