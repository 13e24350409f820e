package dev.suffolk.memory;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.suffolk.error.NoRoomException;
import dev.suffolk.memory.internal.NativeMemory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.nio.file.Path;
import net.openhft.chronicle.core.OS;

/** A whole file as one contiguous range. It holds no file descriptor. */
final class FileMapping extends Mapping {
  private static final int ZEROS_PER_WRITE = 1 << 16;

  private FileMapping(FileChannel channel, MapMode mode, long size) throws IOException {
    super(size == 0 ? 0 : OS.map(channel, mode, 0, size), size, !mode.equals(MapMode.READ_ONLY));
    NativeMemory.addMappedFile(size);
  }

  static FileMapping open(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, READ)) {
      return new FileMapping(channel, MapMode.READ_ONLY, channel.size());
    }
  }

  static FileMapping create(Path file, long size) throws IOException {
    FileChannel channel = FileChannel.open(file, CREATE_NEW, READ, WRITE);
    try (channel) {
      reserveBlocks(file, channel, size);
      return new FileMapping(channel, MapMode.READ_WRITE, size);
    } catch (IOException | RuntimeException failure) {
      Files.deleteIfExists(file);
      throw failure;
    }
  }

  /** A store to a hole of a sparse file would kill the JVM when the disk is full. */
  private static void reserveBlocks(Path file, FileChannel channel, long size) throws IOException {
    if (size > Files.getFileStore(file).getUsableSpace()) {
      throw new NoRoomException(file + ": the disk has no room for " + size + " bytes");
    }
    if (size == 0 || (Pages.available() && Pages.reserve(file, size) && channel.size() == size)) {
      return;
    }
    ByteBuffer zeros = ByteBuffer.allocate(ZEROS_PER_WRITE);
    try {
      for (long written = 0; written < size; ) {
        written +=
            channel.write(zeros.clear().limit((int) Math.min(ZEROS_PER_WRITE, size - written)));
      }
    } catch (IOException full) {
      throw new NoRoomException(
          file + ": can't reserve " + size + " bytes: " + full.getMessage(), full);
    }
  }

  @Override
  void release(long offset, long bytes) {
    if (Pages.available()) {
      Pages.drop(address + offset, bytes);
    }
  }

  @Override
  void unmap() {
    NativeMemory.addMappedFile(-size);
    try {
      if (size > 0) {
        OS.unmap(address, size);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
