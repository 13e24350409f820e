package dev.suffolk.memory.internal;

import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.agrona.BufferUtil;
import org.jspecify.annotations.Nullable;

/** A read-only file below 2 GiB, mapped by the JDK. It holds no file descriptor. */
final class BufferMapping extends Mapping {
  /** The collector would unmap a buffer, though an address is valid until its arena closes. */
  private static final Set<BufferMapping> OPEN = ConcurrentHashMap.newKeySet();

  private final MappedByteBuffer buffer;

  private BufferMapping(MappedByteBuffer buffer) {
    super(BufferUtil.address(buffer), buffer.capacity(), false);
    this.buffer = buffer;
    NativeMemory.addMappedFile(size);
  }

  static @Nullable BufferMapping openIfSmall(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      long size = channel.size();
      if (size > Integer.MAX_VALUE) {
        return null;
      }
      BufferMapping mapping = new BufferMapping(channel.map(MapMode.READ_ONLY, 0, size));
      OPEN.add(mapping);
      return mapping;
    }
  }

  @Override
  public void release(long offset, long bytes) {
    Pages.drop(address + offset, bytes);
  }

  @Override
  protected void unmap() {
    NativeMemory.addMappedFile(-size);
    BufferUtil.free(buffer);
    OPEN.remove(this);
  }
}
