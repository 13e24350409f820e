package dev.suffolk.io.internal.input.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.format.FileName;
import dev.suffolk.io.internal.input.text.Reading;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;

/**
 * A file that lists inputs: one a line, or with NUL between them as {@code find -print0} prints.
 */
public final class PathList {
  private static final int JUDGED_LINES = 8;
  private static final int LONGEST_PATH = 4096;

  private PathList() {}

  /** Returns the listed paths, having checked that each can be read. */
  public static List<Path> read(Input list) {
    List<Path> paths = new ArrayList<>();
    forEach(
        list,
        entry -> {
          Path path = resolve(entry, list);
          if (!Files.exists(path)) {
            path = resolve(new String(entry, ISO_8859_1).strip().getBytes(ISO_8859_1), list);
          }
          if (Files.exists(path) || entry[0] != '#') {
            Reading.requireReadable(path);
            paths.add(path);
          }
        });
    if (paths.isEmpty()) {
      throw new BadInputException(list.name() + ": it lists no files");
    }
    return paths;
  }

  /** Hands over the bytes of each entry that isn't blank. */
  public static void forEach(Input list, Consumer<byte[]> entries) {
    new QueryFile(list, null, InputListener.NONE)
        .read(
            InputFormat.LINES,
            (name, line) -> {
              for (String entry : new String(line, ISO_8859_1).split("\0", -1)) {
                if (!entry.isBlank()) {
                  entries.accept(entry.getBytes(ISO_8859_1));
                }
              }
            });
  }

  /** Tells whether a text's first lines all name files: ones that exist, or ones of records. */
  static boolean isList(Input text, Lookahead head) {
    String first = head.head(LONGEST_PATH).stripLeading().lines().findFirst().orElse("");
    return namesFile(first, text)
        && head.lines()
            .filter(line -> !line.isBlank())
            .limit(JUDGED_LINES)
            .allMatch(line -> namesFile(line, text));
  }

  private static boolean namesFile(String line, Input list) {
    if (line.indexOf('.') < 0 && line.indexOf('/') < 0) {
      return false;
    }
    boolean plain = line.indexOf(' ') < 0 && line.indexOf('\t') < 0;
    return (plain && FileName.of(line).format() != InputFormat.LINES)
        || (line.indexOf(0) < 0 && Files.isRegularFile(resolve(line.getBytes(ISO_8859_1), list)));
  }

  /** A relative path starts at the working folder, or beside the list if nothing is there. */
  private static Path resolve(byte[] entry, Input list) {
    Path path = pathOf(entry);
    if (!Files.exists(path) && list instanceof Input.OfPath file) {
      Path beside = file.path().resolveSibling(path);
      return Files.exists(beside) ? beside : path;
    }
    return path;
  }

  /** Returns the path with these bytes, which a URI can spell where the locale can't. */
  private static Path pathOf(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    try {
      if (Arrays.equals(text.getBytes(UTF_8), bytes)) {
        return Path.of(text);
      }
    } catch (InvalidPathException outsideLocale) {
      // The URI below serves.
    }
    String folder = text.startsWith("/") ? "" : Path.of("").toUri().getRawPath();
    String escaped = HexFormat.of().withPrefix("%").formatHex(bytes).replace("%2f", "/");
    return Path.of(URI.create("file://" + folder + escaped));
  }
}
