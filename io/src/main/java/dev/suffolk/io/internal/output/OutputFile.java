package dev.suffolk.io.internal.output;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.codec.Compression;
import dev.suffolk.io.internal.store.IoFailures;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Writes one file, compressed as its name says. A pipe or a device is written in place. */
public final class OutputFile {
  /** Writes the content, and leaves the stream open. */
  public interface Content {
    /** May also fail with {@link UncheckedIOException}. */
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFile() {}

  /** Checks the path, then writes the content, which is made from some inputs. */
  public static void write(Path target, boolean replace, List<Path> inputs, Content content) {
    List<Compression> compressions = compressionsOf(target);
    if (!isStream(target)) {
      try (PendingOutput output = new PendingOutput(target, false, replace, inputs)) {
        output.write(Path.of(""), compressions, content);
        output.commit();
      }
      return;
    }
    try {
      Encoders.write(
          Files.newOutputStream(target, StandardOpenOption.APPEND), compressions, content);
    } catch (IOException e) {
      throw IoFailures.of("write", target, e);
    } catch (UncheckedIOException e) {
      throw IoFailures.of("write", target, Objects.requireNonNull(e.getCause()));
    }
  }

  /** Tells whether a path is written in place. */
  public static boolean isStream(Path target) {
    // /dev/stdout may lead to a regular file, which the shell has open and must not lose.
    return Files.exists(target)
        && !Files.isDirectory(target)
        && (!Files.isRegularFile(target)
            || target.toString().matches("/dev/(fd/\\d+|stdout|stderr)|/proc/\\w+/fd/\\d+"));
  }

  /** Returns the layers that a file's name asks for, and refuses those that can't be written. */
  public static List<Compression> compressionsOf(Path file) {
    List<Compression> layers = new ArrayList<>();
    String[] words = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).split("\\.", -1);
    for (int i = words.length - 1; i > 0; i--) {
      if (words[i].matches("zip|7z|rar|tar|tgz|br|z|lz|lzo|sz|snappy")) {
        throw new BadInputException(
            file
                + ": ."
                + words[i]
                + " can't be written; end the name with .gz, .bgz, .lz4, .zst, .xz, .lzma or .bz2");
      }
      Compression layer = Compression.named(words[i]);
      if (layer == null) {
        break;
      }
      layers.add(layer);
    }
    return layers;
  }
}
