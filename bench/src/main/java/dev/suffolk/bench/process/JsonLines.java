package dev.suffolk.bench.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.io.internal.output.OutputFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.core.io.JsonStringEncoder;

/** Turns the collections into JSON Lines, as text corpora come. */
final class JsonLines {
  private JsonLines() {}

  /** Writes a record for each line of a file. */
  static void ofLines(Path lines, Path target) {
    OutputFile.write(
        target,
        true,
        List.of(),
        out -> {
          try (Stream<String> all = Files.lines(lines)) {
            long id = 0;
            for (String line : (Iterable<String>) all::iterator) {
              write(id++, line, out);
            }
          }
        });
  }

  /** Lists the C files and headers of a tree, by their paths. */
  static List<Path> cFiles(Path tree) throws IOException {
    try (Stream<Path> all = Files.walk(tree)) {
      return all.filter(file -> file.toString().matches(".*\\.[ch]"))
          .filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
          .sorted()
          .toList();
    }
  }

  /** Writes a record for every {@code step}th file, from the {@code first} on. */
  static void ofFiles(List<Path> files, int first, int step, Path target) {
    OutputFile.write(
        target,
        true,
        List.of(),
        out -> {
          for (int i = first; i < files.size(); i += step) {
            write(i, new String(Files.readAllBytes(files.get(i)), UTF_8), out);
          }
        });
  }

  private static void write(long id, String text, OutputStream out) throws IOException {
    StringBuilder line = new StringBuilder("{\"id\":" + id + ",\"text\":\"");
    JsonStringEncoder.getInstance().quoteAsString(text, line);
    out.write(line.append("\"}\n").toString().getBytes(UTF_8));
  }
}
