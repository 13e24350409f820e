package dev.suffolk.memory.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import net.openhft.chronicle.bytes.BytesStore;
import net.openhft.chronicle.bytes.MappedBytes;
import net.openhft.chronicle.bytes.MappedBytesStore;
import net.openhft.chronicle.bytes.MappedFile;
import net.openhft.chronicle.bytes.internal.NativeBytesStore;
import net.openhft.chronicle.core.io.ReferenceOwner;
import net.openhft.posix.ProcMaps;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Native memory that a caller owns. Neither library's types say for certain whether it is a file,
 * or read-only, so Linux is asked as well.
 */
public final class ForeignMapping extends Mapping {
  /** The mappings of which a caller holds a view, and may hand that back as memory of its own. */
  private static final Set<Mapping> LENT = ConcurrentHashMap.newKeySet();

  private final Region region;
  private final Runnable letGo;

  private record Region(boolean writable, boolean shared, @Nullable FilePlace place) {}

  private ForeignMapping(long address, long size, Region region, Runnable letGo) {
    super(address, size, region.writable);
    this.region = region;
    this.letGo = letGo;
    for (Mapping lent : LENT) {
      if (Mappings.overlap(lent.address, lent.size, address, size)) {
        lent.beforeFreeing(this::free);
      }
    }
  }

  /**
   * Notes a view of a mapping, and how to end it. What wraps the view ends with the mapping too.
   */
  static void lend(Mapping mapping, Runnable endView) {
    if (LENT.add(mapping)) {
      mapping.beforeFreeing(() -> LENT.remove(mapping));
    }
    mapping.beforeFreeing(endView);
  }

  /** Holds a reservation of the store until it is freed. */
  public static Mapping of(BytesStore<?, ?> bytes) {
    if (!bytes.isDirectMemory()) {
      throw onHeap();
    }
    long end = bytes instanceof MappedBytes mapped ? mapWhole(mapped) : bytes.realCapacity();
    BytesStore<?, ?> store = bytes.bytesStore();
    if (store.refCount() == 0
        || (store instanceof NativeBytesStore<?> view && view.memory == null)) {
      throw new IllegalStateException("the store has been released");
    }
    long size = Math.max(0, Math.min(end, store.realCapacity()) - bytes.start());
    long address = size == 0 ? 0 : store.addressForRead(bytes.start());
    Region region =
        describe(
            address, size, new Region(isWritable(store), store instanceof MappedBytesStore, null));
    ReferenceOwner owner = ReferenceOwner.temporary("suffolk");
    store.reserve(owner);
    return new ForeignMapping(address, size, region, () -> store.release(owner));
  }

  /** Keeps the collector from freeing the buffer's memory until it is freed. */
  public static Mapping of(DirectBuffer buffer) {
    if (buffer.byteArray() != null) {
      throw onHeap();
    }
    ByteBuffer holder = buffer.byteBuffer();
    boolean writable =
        buffer instanceof MutableDirectBuffer && (holder == null || !holder.isReadOnly());
    Region region =
        describe(buffer.addressOffset(), buffer.capacity(), new Region(writable, false, null));
    List<Object> kept = new ArrayList<>(Arrays.asList(buffer, holder));
    return new ForeignMapping(buffer.addressOffset(), buffer.capacity(), region, kept::clear);
  }

  /** Makes the first chunk the current one, and returns the file's size. */
  private static long mapWhole(MappedBytes bytes) {
    MappedFile file = bytes.mappedFile();
    if (file.actualSize() > file.chunkSize() + file.overlapSize()) {
      throw new IllegalArgumentException(
          file.file() + " is mapped in chunks; map it whole, with MappedBytes.singleMappedBytes");
    }
    bytes.addressForRead(0);
    return file.actualSize();
  }

  private static boolean isWritable(BytesStore<?, ?> store) {
    if (store instanceof MappedBytesStore mapped) {
      try {
        // It has no method that tells, but it refuses even a write of no bytes.
        mapped.zeroOut(mapped.start(), mapped.start());
      } catch (IllegalStateException readOnly) {
        return false;
      }
    }
    return !(store.underlyingObject() instanceof ByteBuffer buffer && buffer.isReadOnly());
  }

  private static Region describe(long address, long size, Region declared) {
    List<net.openhft.posix.Mapping> areas;
    try {
      areas =
          ProcMaps.forSelf()
              .findAll(area -> Mappings.overlap(area.addr(), area.length(), address, size));
    } catch (IOException notLinux) {
      return declared;
    }
    boolean writable = declared.writable;
    long readable = 0;
    for (var area : areas) {
      long end = Math.min(address + size, area.addr() + area.length());
      readable += area.perms().charAt(0) == 'r' ? end - Math.max(address, area.addr()) : 0;
      writable &= area.perms().charAt(1) == 'w';
    }
    if (readable < size) {
      throw new IllegalArgumentException("the memory has been freed, or can't be read");
    }
    if (areas.stream().anyMatch(area -> !area.perms().endsWith("s")) || areas.isEmpty()) {
      return new Region(writable, false, null);
    }
    var first = areas.get(0);
    long offset = first.offset() + address - first.addr();
    return new Region(writable, true, FilePlace.of(first.device(), first.inode(), offset));
  }

  private static IllegalArgumentException onHeap() {
    return new IllegalArgumentException("the bytes are on the Java heap, and must be off it");
  }

  @Override
  @Nullable FilePlace place() {
    return region.place;
  }

  @Override
  boolean writesToFile() {
    return region.shared && writable;
  }

  /** Only a file's pages can go without changing what the owner sees. */
  @Override
  public void release(long offset, long bytes) {
    if (region.shared) {
      Pages.drop(address + offset, bytes);
    }
  }

  @Override
  protected void unmap() {
    letGo.run();
  }
}
