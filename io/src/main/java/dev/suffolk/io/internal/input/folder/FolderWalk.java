package dev.suffolk.io.internal.input.folder;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.Naming;
import dev.suffolk.io.internal.input.text.Reading;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Visits the entries below a folder, in byte order of their paths or in no order.
 *
 * <p>In order, it holds a bounded batch of entries for each level of depth, and lists a larger
 * folder once a batch. No folder is then open while a file is visited.
 */
final class FolderWalk {
  private static final int BATCH = 1 << 16;
  private static final byte[] SLASH = {'/'};

  /** Takes each entry, and returns the folder to go into in its place, if any. */
  interface Visitor {
    @Nullable Path visit(Entry entry);
  }

  /** What an entry is, or what it leads to if it is a link. */
  enum Kind {
    FILE,
    FOLDER,
    SPECIAL,
    MISSING
  }

  /** A file or a folder. */
  static final class Entry implements ListedFile {
    final Path path;
    final Kind kind;
    final long size;
    final boolean isLink;
    final @Nullable Entry parent;

    /**
     * The bytes of its own name, and a slash for a folder, which puts it where its files belong.
     */
    private final byte[] key;

    private Entry(Path path, byte[] name, @Nullable Entry parent) throws IOException {
      BasicFileAttributes own =
          Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
      BasicFileAttributes target = own.isSymbolicLink() ? targetOf(path) : own;
      this.path = path;
      this.parent = parent;
      this.isLink = own.isSymbolicLink();
      this.kind = target == null ? Kind.MISSING : kindOf(target);
      this.size = target == null ? 0 : target.size();
      this.key = kind == Kind.FOLDER ? Naming.joined(name, SLASH) : name;
    }

    /** Returns its own name. */
    String name() {
      return new String(key, 0, key.length - (kind == Kind.FOLDER ? 1 : 0), UTF_8);
    }

    /** Returns the bytes of its path below the top folder. */
    byte[] bytesBelow() {
      byte[] own = kind == Kind.FOLDER ? Arrays.copyOf(key, key.length - 1) : key;
      return parent == null ? own : Naming.joined(Naming.joined(parent.bytesBelow(), SLASH), own);
    }

    Path pathBelow() {
      Path own = Objects.requireNonNull(path.getFileName());
      return parent == null ? own : parent.pathBelow().resolve(own);
    }

    /** Returns what messages call it. */
    String nameIn(Input top) {
      return Naming.asPrefix(top.name()) + below();
    }

    @Override
    public String below() {
      return new String(bytesBelow(), UTF_8);
    }

    @Override
    public long size() {
      return size;
    }

    @Override
    public InputStream open() throws IOException {
      return Files.newInputStream(path);
    }

    @Override
    public boolean hasSibling(String name) {
      try {
        return Files.isRegularFile(path.resolveSibling(name));
      } catch (InvalidPathException outsideLocale) {
        return false;
      }
    }
  }

  private final Visitor visitor;
  private final int batchSize;

  FolderWalk(Visitor visitor) {
    this(visitor, BATCH);
  }

  FolderWalk(Visitor visitor, int batchSize) {
    this.visitor = visitor;
    this.batchSize = batchSize;
  }

  void inOrder(Path folder) {
    inOrder(folder, null);
  }

  /** Lists each folder once, and holds only its subfolders. */
  void inAnyOrder(Path folder) {
    inAnyOrder(folder, null);
  }

  private void inAnyOrder(Path folder, @Nullable Entry parent) {
    Map<Entry, Path> inner = new LinkedHashMap<>();
    list(
        folder,
        path -> {
          Entry entry = examine(path, nameBytes(path), parent);
          Path inside = visitor.visit(entry);
          if (inside != null) {
            inner.put(entry, inside);
          }
        });
    inner.forEach((entry, inside) -> inAnyOrder(inside, entry));
  }

  private void inOrder(Path folder, @Nullable Entry parent) {
    byte[] last = {};
    NavigableMap<byte[], Entry> batch;
    do {
      batch = batchAfter(folder, parent, last);
      for (Entry entry : batch.values()) {
        Reading.stopIfInterrupted();
        last = entry.key;
        Path inside = visitor.visit(entry);
        if (inside != null) {
          inOrder(inside, entry);
        }
      }
    } while (batch.size() == batchSize);
  }

  private NavigableMap<byte[], Entry> batchAfter(Path folder, @Nullable Entry parent, byte[] last) {
    NavigableMap<byte[], Entry> batch = new TreeMap<>(Arrays::compareUnsigned);
    list(
        folder,
        path -> {
          byte[] name = nameBytes(path);
          boolean tooLate =
              batch.size() == batchSize && Arrays.compareUnsigned(name, batch.lastKey()) > 0;
          if (tooLate || Arrays.compareUnsigned(Naming.joined(name, SLASH), last) <= 0) {
            return;
          }
          Entry entry = examine(path, name, parent);
          if (Arrays.compareUnsigned(entry.key, last) > 0) {
            batch.put(entry.key, entry);
          }
          if (batch.size() > batchSize) {
            batch.pollLastEntry();
          }
        });
    return batch;
  }

  private void list(Path folder, Consumer<Path> action) {
    try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder)) {
      for (Path path : paths) {
        Reading.stopIfInterrupted();
        action.accept(path);
      }
    } catch (DirectoryIteratorException e) {
      throw Reading.failure(folder.toString(), new IOException(e.getMessage(), e));
    } catch (IOException e) {
      throw Reading.failure(folder.toString(), e);
    }
  }

  private static Entry examine(Path path, byte[] name, @Nullable Entry parent) {
    try {
      return new Entry(path, name, parent);
    } catch (IOException e) {
      throw Reading.failure(path.toString(), e);
    }
  }

  private static @Nullable BasicFileAttributes targetOf(Path link) {
    try {
      return Files.readAttributes(link, BasicFileAttributes.class);
    } catch (IOException broken) {
      return null;
    }
  }

  private static Kind kindOf(BasicFileAttributes file) {
    return file.isRegularFile() ? Kind.FILE : file.isDirectory() ? Kind.FOLDER : Kind.SPECIAL;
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
}
