package dev.suffolk.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.io.internal.output.OutputFile;
import dev.suffolk.io.internal.part.PartHeader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** Inputs for the tests, and a way to compare what is built of them. */
final class Sets {
  private Sets() {}

  static String bases(Random random, int length) {
    StringBuilder bases = new StringBuilder();
    random.ints(length, 0, 4).forEach(base -> bases.append("acgt".charAt(base)));
    return bases.toString();
  }

  static String reads(Random random, String prefix, int count) {
    StringBuilder reads = new StringBuilder();
    for (int i = 0; i < count; i++) {
      reads.append("@" + prefix + i + "\n" + bases(random, 100) + "\n+\n" + "I".repeat(100) + "\n");
    }
    return reads.toString();
  }

  /** Writes a file, compressed as its name says. */
  static Path write(Path file, String content) {
    OutputFile.write(
        file, true, List.of(), out -> new PrintStream(out, true, UTF_8).print(content));
    return file;
  }

  /**
   * Returns every file of a set, with a checksum of its payload. Identities are random, so they are
   * left out of the names, and so are the contents of the two files that list them.
   */
  static List<String> contents(Path set) throws IOException {
    List<String> contents = new ArrayList<>();
    try (Stream<Path> entries = Files.walk(set)) {
      for (Path entry : entries.sorted().toList()) {
        CRC32C checksum = new CRC32C();
        if (Files.isRegularFile(entry) && !entry.getParent().equals(set)) {
          byte[] bytes = Files.readAllBytes(entry);
          checksum.update(bytes, PartHeader.BYTES, bytes.length - PartHeader.BYTES);
        }
        String name = set.relativize(entry).toString().replaceAll("\\.[0-9a-f]{16}", "");
        contents.add(name + " " + checksum.getValue());
      }
    }
    return contents;
  }
}
