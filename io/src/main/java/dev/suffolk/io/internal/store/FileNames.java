package dev.suffolk.io.internal.store;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The names of an index's files. A generation is the first 16 hex digits of its identity. */
final class FileNames {
  static final String MANIFEST = "manifest";
  static final int GENERATION_DIGITS = 16;

  private static final Pattern PART = Pattern.compile("[a-z0-9-]{1,16}");
  private static final Pattern PART_FILE = Pattern.compile(PART + "\\.[0-9a-f]{16}");

  private FileNames() {}

  static String generation(UUID identity) {
    return HexFormat.of().toHexDigits(identity.getMostSignificantBits());
  }

  /** Returns the generation with which a file's name ends. */
  static String generationOf(Path file) {
    String name = file.toString();
    return name.substring(name.length() - GENERATION_DIGITS);
  }

  static String partFile(String part, UUID identity) {
    return part + "." + generation(identity);
  }

  static boolean isPartName(String name) {
    return PART.matcher(name).matches();
  }

  static boolean isPartFile(String name) {
    return PART_FILE.matcher(name).matches();
  }

  /** Returns the entries of a folder whose names pass a test. */
  static List<Path> list(Path folder, Predicate<String> wanted) throws IOException {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        if (wanted.test(String.valueOf(entry.getFileName()))) {
          found.add(entry);
        }
      }
    } catch (DirectoryIteratorException failure) {
      throw failure.getCause();
    }
    return found;
  }
}
