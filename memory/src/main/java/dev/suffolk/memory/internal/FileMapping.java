package dev.suffolk.memory.internal;

import dev.suffolk.error.NoRoomException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import net.openhft.chronicle.bytes.MappedBytesStore;
import net.openhft.chronicle.bytes.MappedFile;
import net.openhft.chronicle.bytes.SyncMode;
import net.openhft.chronicle.core.OS;
import net.openhft.chronicle.core.io.Closeable;
import net.openhft.chronicle.core.io.ReferenceOwner;
import org.jspecify.annotations.Nullable;

/**
 * A whole file as one range, in a store of Chronicle Bytes. Only a file that is mapped for writing
 * keeps its descriptor.
 *
 * <p>The store is made here and not acquired from the {@link MappedFile}, which would lengthen the
 * file to a whole number of pages, and has no copy-on-write mode.
 */
public final class FileMapping extends Mapping implements ReferenceOwner {
  private static final int ZEROS_PER_WRITE = 1 << 16;

  final MappedFile file;
  final PrivatePages privatePages;

  private final MapMode mode;
  private final FilePlace place;
  private final @Nullable MappedBytesStore store;

  private FileMapping(MappedFile file, MapMode mode, long size, FilePlace place)
      throws IOException {
    super(
        size == 0 ? 0 : OS.map(file.raf().getChannel(), mode, 0, size),
        size,
        !mode.equals(MapMode.READ_ONLY));
    this.file = file;
    this.mode = mode;
    this.place = place;
    this.store = size == 0 ? null : new Store(this);
    this.privatePages = new PrivatePages(this);
    NativeMemory.addMappedFile(size);
  }

  /** Maps an existing file, and never changes its length. */
  public static Mapping open(Path path, MapMode mode) throws IOException {
    if (mode.equals(MapMode.READ_ONLY) && !hasPlainName(path)) {
      Mapping small = BufferMapping.openIfSmall(path);
      if (small != null) {
        return small;
      }
    }
    // Chronicle would make a missing file, and its exceptions don't tell the causes apart.
    boolean shared = mode.equals(MapMode.READ_WRITE);
    FileChannel.open(path, shared ? StandardOpenOption.WRITE : StandardOpenOption.READ).close();
    return map(path, mode, Files.size(path));
  }

  public static Mapping create(Path path, long size) throws IOException {
    if (size < 0) {
      throw new IllegalArgumentException("negative size: " + size);
    }
    Files.createFile(path);
    try {
      if (size > Files.getFileStore(path).getUsableSpace()) {
        throw new NoRoomException(path + ": the disk has no room for " + size + " bytes");
      }
      return map(path, MapMode.READ_WRITE, size);
    } catch (IOException | RuntimeException failure) {
      Files.deleteIfExists(path);
      throw failure;
    }
  }

  private static Mapping map(Path path, MapMode mode, long size) throws IOException {
    if (!hasPlainName(path)) {
      throw new IOException(path + ": the locale can't spell this name; use a UTF-8 locale");
    }
    Pages.startChronicle();
    boolean shared = mode.equals(MapMode.READ_WRITE);
    MappedFile file = MappedFile.of(path.toFile(), size, 0, !shared);
    try {
      if (shared) {
        reserveBlocks(path, file.raf(), size);
      }
      FileMapping mapping = new FileMapping(file, mode, size, FilePlace.startOf(path));
      if (!shared) {
        file.raf().close();
      }
      return mapping;
    } catch (IOException | RuntimeException failure) {
      close(file);
      throw failure;
    }
  }

  /** Chronicle takes a {@link File}, which loses the bytes of a name that the locale lacks. */
  private static boolean hasPlainName(Path path) {
    try {
      return path.toFile().toPath().equals(path);
    } catch (InvalidPathException foreignToTheLocale) {
      return false;
    }
  }

  /** A store to a hole of a sparse file would kill the JVM when the disk is full. */
  private static void reserveBlocks(Path path, RandomAccessFile file, long size)
      throws IOException {
    if (size == 0 || (Pages.available() && Pages.reserve(file, size) && file.length() == size)) {
      return;
    }
    byte[] zeros = new byte[ZEROS_PER_WRITE];
    try {
      file.seek(file.length());
      for (long left = size - file.length(); left > 0; left -= zeros.length) {
        file.write(zeros, 0, (int) Math.min(zeros.length, left));
      }
    } catch (IOException full) {
      throw new NoRoomException(
          path + ": can't reserve " + size + " bytes: " + full.getMessage(), full);
    }
  }

  private static void close(MappedFile file) {
    // Chronicle would close the descriptor later, on a thread of its own.
    Closeable.closeQuietly(file.raf());
    file.releaseLast();
  }

  @Override
  FilePlace place() {
    return place;
  }

  @Override
  boolean writesToFile() {
    return mode.equals(MapMode.READ_WRITE);
  }

  /** Private pages hold the only copy of their changes, so they stay. */
  @Override
  public void release(long offset, long bytes) {
    if (!mode.equals(MapMode.PRIVATE) && !privatePages.overlap(offset, bytes)) {
      Pages.drop(address + offset, bytes);
    }
  }

  @Override
  protected void unmap() {
    NativeMemory.addMappedFile(-size);
    if (store != null) {
      store.releaseLast(this);
    }
    close(file);
  }

  /** Is unmapped by the time that it has been released. */
  private static final class Store extends MappedBytesStore {
    Store(FileMapping owner) {
      super(owner, owner.file, 0, owner.address, owner.size, owner.size, OS.pageSize());
      syncMode(SyncMode.NONE);
    }

    @Override
    protected boolean canReleaseInBackground() {
      return false;
    }
  }
}
