package dev.suffolk.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.Index;
import dev.suffolk.IndexBuilder;
import dev.suffolk.Resources;
import dev.suffolk.error.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is refused before a byte of input is read. */
class EarlyCheckTest {
  private final ByteArrayInputStream first = new ByteArrayInputStream(new byte[] {'a', '\n'});
  private final IndexBuilder builder = Index.builder().add("first", first);
  @TempDir Path folder;

  @Test
  void aMissingInput() {
    builder.add(folder.resolve("absent.fa"));

    assertRefused(folder.resolve("x.idx"), "absent.fa");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aMissingOutputFolder() {
    assertRefused(folder.resolve("absent/x.idx"), "doesn't exist");
  }

  @Test
  void aMissingTemporaryFolder() {
    builder.resources(Resources.defaults().withTmp(folder.resolve("absent")));

    assertRefused(folder.resolve("x.idx"), "--tmp");
  }

  @Test
  void anIndexThatExists() {
    Index.builder().addDocument("old", "old").build(folder.resolve("x.idx")).close();

    assertRefused(folder.resolve("x.idx"), "use --force");
  }

  @Test
  void anythingButAnIndexEvenWithForce() throws IOException {
    Path file = Files.writeString(folder.resolve("thesis.txt"), "years of work");
    builder.force(true);

    assertRefused(file, "is not an index");
    assertRefused(folder, "is not an index");
    assertThat(file).hasContent("years of work");
    assertThatThrownBy(() -> Index.open(folder)).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> Index.open(folder.resolve("x"))).hasMessageContaining("no such index");
  }

  @Test
  void aJvmWithoutTheFlags() throws Exception {
    Path input = Files.writeString(folder.resolve("in.txt"), "a\n");
    try (Child build =
        Child.start(List.of(), List.of(), PausingBuild.class, input, folder.resolve("x"), "none")) {
      assertThat(build.end().output())
          .contains("SuffolkException", "--add-opens=java.base/sun.nio.ch=", "--add-exports=")
          .hasLineCount(1);
    }
  }

  private void assertRefused(Path target, String cause) {
    assertThatThrownBy(() -> builder.build(target))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
    assertThat(first.available()).isEqualTo(2);
  }
}
