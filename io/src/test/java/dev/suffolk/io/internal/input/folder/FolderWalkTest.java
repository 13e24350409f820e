package dev.suffolk.io.internal.input.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FolderWalkTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 100})
  void visitsInByteOrderOfPathsWithAnyBatch(int batchSize) throws IOException {
    List<String> names = List.of("B", "a-b", "a.c", "a/b-", "a/b/c", "a/b0", "a0", "b", "b.c/d");
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.createFile(folder.resolve(name));
    }

    assertThat(walk(batchSize)).isEqualTo(names);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void keepsTheBytesOfNamesInAnyEncoding() throws IOException {
    Files.createDirectory(Path.of(URI.create(folder.toUri() + "%C3%A9")));
    for (String name : List.of("%FF%25", "%C3%A9/%E9", "z%3F")) {
      Files.createFile(Path.of(URI.create(folder.toUri() + name)));
    }

    assertThat(walk(2)).containsExactly("z?", "\303\251/\351", "\377%");
  }

  private List<String> walk(int batchSize) {
    List<String> names = new ArrayList<>();
    FolderWalk.Visitor visitor =
        entry -> {
          if (entry.kind == FolderWalk.Kind.FOLDER) {
            return entry.path;
          }
          names.add(new String(entry.bytesBelow(), ISO_8859_1));
          return null;
        };
    new FolderWalk(visitor, batchSize).inOrder(folder);
    return names;
  }
}
