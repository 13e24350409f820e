package dev.suffolk.memory.internal;

import dev.suffolk.memory.Segment;
import net.openhft.chronicle.bytes.BytesStore;
import net.openhft.chronicle.bytes.MappedBytesStore;
import net.openhft.chronicle.bytes.MappedFile;
import net.openhft.chronicle.bytes.PointerBytesStore;
import net.openhft.chronicle.core.OS;
import net.openhft.chronicle.core.io.ReferenceOwner;

/** A segment as a store of Chronicle Bytes. The store owns no memory, and frees none. */
public final class StoreViews {
  private StoreViews() {}

  public static BytesStore<?, Void> of(Segment segment) {
    NativeLibraries.prepare();
    long address = segment.address();
    if (segment.size() == 0) {
      return BytesStore.nativePointer();
    }
    Mapping mapping = Mappings.of(segment);
    if (segment.isWritable()) {
      PointerBytesStore view = BytesStore.wrap(address, segment.size());
      ForeignMapping.lend(mapping, () -> view.memory = null);
      return view;
    }
    if (!(mapping instanceof FileMapping file)) {
      throw new UnsupportedOperationException(
          "Chronicle Bytes can't keep this read-only memory from being written");
    }
    ReadOnlyView view = new ReadOnlyView(file.file, address, segment.size());
    ForeignMapping.lend(mapping, view::performRelease);
    return view;
  }

  /** Of Chronicle's stores, only that of a mapped file can refuse writes. */
  private static final class ReadOnlyView extends MappedBytesStore {
    ReadOnlyView(MappedFile file, long address, long size) {
      super(ReferenceOwner.INIT, file, 0, address, size, size, OS.pageSize());
      unmonitor();
    }

    @Override
    public boolean readWrite() {
      return false;
    }

    /** Makes reads throw, as in any released store, and leaves the unmapping to the arena. */
    @Override
    protected void performRelease() {
      memory = null;
    }
  }
}
