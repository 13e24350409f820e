package dev.suffolk.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.Index;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** A test that writes inputs to a folder of its own, and builds one index at a time there. */
public abstract class InFolder {
  @TempDir protected Path folder;

  protected Path index() {
    return folder.resolve("out.idx");
  }

  protected Path file(String name, String content) {
    return file(name, content.getBytes(UTF_8));
  }

  protected Path file(String name, byte[] content) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Builds {@link #index} from these inputs and options. */
  protected Outcome build(Object... args) {
    return Suffolk.run(joined(args, "build", "-o", index(), "--force"));
  }

  /** Runs a command on {@link #index}. */
  protected Outcome query(String command, Object... args) {
    return Suffolk.run(joined(args, command, index()));
  }

  protected Outcome shell(String script) {
    return Suffolk.shell(folder, script);
  }

  /** Returns each document of {@link #index} as "name=content". */
  protected List<String> documents() {
    try (Index index = Index.open(index())) {
      return LongStream.range(0, index.documents())
          .mapToObj(number -> index.name(number) + "=" + new String(index.extract(number), UTF_8))
          .toList();
    }
  }

  /** Builds the index, and returns its documents. */
  protected List<String> documentsOf(Object... args) {
    build(args).succeeded();
    return documents();
  }

  /** Returns an array of {@link #index}, with spaces between its entries. */
  protected String array(String name) {
    return String.join(" ", query("export", name, "--decimal").lines());
  }

  private static Object[] joined(Object[] last, Object... first) {
    return Stream.concat(Stream.of(first), Stream.of(last)).toArray();
  }
}
