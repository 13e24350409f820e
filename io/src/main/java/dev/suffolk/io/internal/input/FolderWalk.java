package dev.suffolk.io.internal.input;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Visits the regular files below a folder in byte order of their paths.
 *
 * <p>It holds a bounded batch of entries for each level of depth, and lists a larger folder once a
 * batch. No folder is open while a file is visited.
 */
final class FolderWalk {
  private static final int BATCH = 1 << 16;

  /** Takes each file, with the bytes of its path below the folder. */
  interface Visitor {
    void file(Path file, byte[] name, long size);
  }

  private enum Kind {
    FILE,
    FOLDER,
    LINK,
    SPECIAL
  }

  private record Entry(Path path, Kind kind, long size) {}

  private final Predicate<Path> excluded;
  private final Visitor visitor;
  private final int batchSize;
  private long links;
  private long specialFiles;

  FolderWalk(Predicate<Path> excluded, Visitor visitor) {
    this(excluded, visitor, BATCH);
  }

  FolderWalk(Predicate<Path> excluded, Visitor visitor, int batchSize) {
    this.excluded = excluded;
    this.visitor = visitor;
    this.batchSize = batchSize;
  }

  long links() {
    return links;
  }

  /** Returns how many pipes, sockets and devices were skipped. */
  long specialFiles() {
    return specialFiles;
  }

  void walk(Path folder) {
    walk(folder, new byte[0]);
  }

  private void walk(Path folder, byte[] prefix) {
    byte[] last = {};
    NavigableMap<byte[], Entry> batch;
    do {
      batch = batchAfter(folder, last);
      for (Map.Entry<byte[], Entry> next : batch.entrySet()) {
        Reading.stopIfInterrupted();
        last = next.getKey();
        visit(next.getValue(), join(prefix, last));
      }
    } while (batch.size() == batchSize);
  }

  private void visit(Entry entry, byte[] name) {
    if (excluded.test(entry.path)) {
      return;
    }
    switch (entry.kind) {
      case FILE -> visitor.file(entry.path, name, entry.size);
      case FOLDER -> walk(entry.path, name);
      case LINK -> links++;
      case SPECIAL -> specialFiles++;
    }
  }

  /** A folder's key ends with a slash, which puts it where the paths below it belong. */
  private NavigableMap<byte[], Entry> batchAfter(Path folder, byte[] last) {
    NavigableMap<byte[], Entry> batch = new TreeMap<>(Arrays::compareUnsigned);
    try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder)) {
      for (Path path : paths) {
        byte[] name = nameBytes(path);
        byte[] asFolder = join(name, new byte[] {'/'});
        boolean tooLate =
            batch.size() == batchSize && Arrays.compareUnsigned(name, batch.lastKey()) > 0;
        if (tooLate || Arrays.compareUnsigned(asFolder, last) <= 0) {
          continue;
        }
        Entry entry = examine(path);
        byte[] key = entry.kind == Kind.FOLDER ? asFolder : name;
        if (Arrays.compareUnsigned(key, last) > 0) {
          batch.put(key, entry);
        }
        if (batch.size() > batchSize) {
          batch.pollLastEntry();
        }
      }
    } catch (DirectoryIteratorException e) {
      throw Reading.failure(folder.toString(), new IOException(e.getMessage(), e));
    } catch (IOException e) {
      throw Reading.failure(folder.toString(), e);
    }
    return batch;
  }

  private static Entry examine(Path path) {
    try {
      BasicFileAttributes file =
          Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
      Kind other = file.isSymbolicLink() ? Kind.LINK : Kind.SPECIAL;
      Kind kind = file.isRegularFile() ? Kind.FILE : file.isDirectory() ? Kind.FOLDER : other;
      return new Entry(path, kind, file.size());
    } catch (IOException e) {
      throw Reading.failure(path.toString(), e);
    }
  }

  /** A path's string has passed through the locale, which may lose bytes. Its URI keeps them. */
  private static byte[] nameBytes(Path path) {
    String name = String.valueOf(path.getFileName());
    if (name.chars().allMatch(letter -> letter < 0x80 && letter != '?')) {
      return name.getBytes(US_ASCII);
    }
    String uri = path.toUri().toASCIIString();
    int end = uri.length() - (uri.endsWith("/") ? 1 : 0);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int i = uri.lastIndexOf('/', end - 1) + 1;
    while (i < end) {
      boolean escaped = uri.charAt(i) == '%';
      bytes.write(escaped ? HexFormat.fromHexDigits(uri, i + 1, i + 3) : uri.charAt(i));
      i += escaped ? 3 : 1;
    }
    return bytes.toByteArray();
  }

  private static byte[] join(byte[] first, byte[] second) {
    byte[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
