package dev.suffolk.io.internal.output;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.suffolk.error.BadInputException;
import dev.suffolk.error.NoRoomException;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.io.internal.store.IndexTarget;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/**
 * Writes a file that appears whole or not at all, compressed if its name ends with .gz, .lz4, .zst,
 * .xz or .bz2. A pipe or a device is written in place.
 */
public final class OutputFile {
  private static final Pattern NO_ROOM = Pattern.compile("No space left|too large|quota exceeded");

  /** Writes the content, and leaves the stream open. */
  public interface Content {
    /** May also fail with {@link UncheckedIOException}. */
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFile() {}

  /** Checks the path, then writes the content. An older file stays until the new one is whole. */
  public static void write(Path target, Content content) {
    if (Files.isDirectory(target)) {
      throw new BadInputException(target + ": this is a folder; name a file");
    }
    try {
      if (isStream(target)) {
        encode(target, Files.newOutputStream(target, APPEND), content);
      } else {
        replace(target, Files.exists(target) ? target.toRealPath() : target, content);
      }
    } catch (IOException e) {
      throw failure(target, e);
    } catch (UncheckedIOException e) {
      throw failure(target, Objects.requireNonNull(e.getCause()));
    }
  }

  /** Tells whether a path is written in place. */
  public static boolean isStream(Path target) {
    // /dev/stdout may lead to a regular file, which the shell has open and must not lose.
    return Files.exists(target)
        && !Files.isDirectory(target)
        && (!Files.isRegularFile(target)
            || target.startsWith("/dev/fd")
            || target.startsWith("/dev/stdout"));
  }

  private static void replace(Path target, Path file, Content content) throws IOException {
    Path folder = file.toAbsolutePath().resolveSibling("");
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new BadInputException(target + ": its folder is missing or read-only");
    }
    long unique = ThreadLocalRandom.current().nextLong();
    Path partial = folder.resolve(".suffolk-" + Long.toHexString(unique) + ".part");
    Thread onSignal = new Thread(() -> partial.toFile().delete());
    Runtime.getRuntime().addShutdownHook(onSignal);
    try {
      encode(target, Files.newOutputStream(partial, CREATE_NEW), content);
      // Otherwise a crash could leave the new name on an empty file, and the older file lost.
      try (FileChannel written = FileChannel.open(partial, WRITE)) {
        written.force(true);
      }
      Files.move(partial, file, ATOMIC_MOVE);
      IndexTarget.sync(folder);
    } finally {
      Files.deleteIfExists(partial);
      Runtime.getRuntime().removeShutdownHook(onSignal);
    }
  }

  private static void encode(Path target, OutputStream file, Content content) throws IOException {
    try (file) {
      OutputStream out = Encoders.forName(String.valueOf(target.getFileName()), file);
      content.writeTo(out);
      // Only success ends the compressed stream, so that the reader of a pipe sees a failure.
      out.close();
    }
  }

  private static SuffolkException failure(Path target, Exception cause) {
    String message = "can't write " + target + ": " + cause.getMessage();
    return NO_ROOM.matcher(message).find()
        ? new NoRoomException(message + "; make room, or write elsewhere", cause)
        : new SuffolkException(message, cause);
  }
}
