package dev.suffolk.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.memory.internal.Mappings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.bytes.BytesStore;
import net.openhft.chronicle.bytes.MappedBytes;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Segments over, and as, the memory of Chronicle Bytes and Agrona. */
class OtherLibrariesTest {
  @TempDir Path folder;
  @AutoClose private final Arena arena = new Arena();

  @Test
  void aStoreIsSharedAndReservedUntilTheArenaCloses() {
    BytesStore<?, Void> store = BytesStore.nativeStoreWithFixedCapacity(100_000);
    Segment segment = arena.wrap(store);
    store.writeLong(99_992, 42);
    segment.putInt(0, 7);
    segment.release();
    assertThat(segment.size()).isEqualTo(100_000);
    assertThat(segment.getLong(99_992)).isEqualTo(42);
    assertThat(store.readInt(0)).isEqualTo(7);
    assertThat(store.refCount()).isEqualTo(2);
    arena.close();
    assertThat(store.readLong(99_992)).isEqualTo(42);
    store.releaseLast();
    try (Arena later = new Arena()) {
      assertThatThrownBy(() -> later.wrap(store)).isInstanceOf(IllegalStateException.class);
    }
  }

  @Test
  void aBufferIsShared() {
    UnsafeBuffer buffer = new UnsafeBuffer(ByteBuffer.allocateDirect(64), 8, 16);
    Segment segment = arena.wrap(buffer);
    segment.putLong(8, 42);
    assertThat(segment.size()).isEqualTo(16);
    assertThat(buffer.getLong(8)).isEqualTo(42);
    ByteBuffer readOnly = ByteBuffer.allocateDirect(8).asReadOnlyBuffer();
    assertThat(arena.wrap(new UnsafeBuffer(readOnly)).isWritable()).isFalse();
  }

  @Test
  void memoryThatIsNotOneNativeRangeIsRefused() throws IOException {
    assertThatThrownBy(() -> arena.wrap(new UnsafeBuffer(new byte[8])))
        .hasMessageContaining("heap");
    assertThatThrownBy(() -> arena.wrap(Bytes.wrapForRead(new byte[8])))
        .hasMessageContaining("heap");
    Path file = Files.write(folder.resolve("chunks"), new byte[1 << 20]);
    try (MappedBytes chunks = MappedBytes.mappedBytes(file.toFile(), 1 << 16)) {
      assertThatThrownBy(() -> arena.wrap(chunks)).hasMessageContaining("chunks");
    }
  }

  @Test
  void aFileThatChronicleMappedIsWrittenAtRandom() throws IOException {
    Path file = folder.resolve("array");
    try (MappedBytes bytes = MappedBytes.singleMappedBytes(file.toFile(), 1 << 16)) {
      IntArray array = IntArray.over(arena.wrap(bytes), Width.BITS_32);
      array.writeAtRandom(
          working -> {
            working.set(100, 42);
            assertThat(bytes.readInt(400)).isZero();
          });
      assertThat(Files.readAllBytes(file)[400]).isEqualTo((byte) 42);
    }
    try (MappedBytes bytes = MappedBytes.readOnly(file.toFile())) {
      Segment segment = arena.wrap(bytes);
      assertThat(segment.isWritable()).isFalse();
      assertThat(segment.getInt(400)).isEqualTo(42);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aBareAddressIsKnownForWhatItIs() throws IOException {
    Path file = Files.write(folder.resolve("array"), new byte[10_000]);
    Segment read = arena.map(file);
    assertThat(arena.wrap(new UnsafeBuffer(read.address(), 100)).isWritable()).isFalse();
    Segment written = arena.wrap(new UnsafeBuffer(arena.mapForWriting(file).address() + 5000, 9));
    assertThat(Mappings.canChange(written, arena.wrap(read.asDirectBuffer()))).isTrue();
    assertThat(Mappings.canChange(written, read.slice(0, 5000))).isFalse();
    assertThatThrownBy(() -> arena.wrap(new UnsafeBuffer(4096, 8)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void viewsShareASlicesBytesAndEndWithTheArena() {
    Segment segment = arena.allocate(2 << 20).slice(8, 24);
    BytesStore<?, Void> store = segment.asBytesStore();
    DirectBuffer buffer = segment.asDirectBuffer();
    store.writeLong(0, 42);
    segment.asMutableDirectBuffer().putLong(8, 43);
    assertThat(store.capacity()).isEqualTo(16);
    assertThat(new long[] {segment.getLong(0), buffer.getLong(0), store.readLong(8)})
        .containsExactly(42, 42, 43);
    assertThat(segment.slice(0, 0).asBytesStore().capacity()).isZero();
    arena.close();
    assertThatThrownBy(() -> buffer.getLong(0)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> store.readLong(0)).isInstanceOf(RuntimeException.class);
  }

  @Test
  void viewsOfAReadOnlyFileRefuseWritesAndNeverUnmapIt() throws IOException {
    Segment segment = arena.map(Files.write(folder.resolve("text"), new byte[] {1, 2, 3}));
    BytesStore<?, Void> store = segment.slice(1, 3).asBytesStore();
    assertThat(store.readByte(1)).isEqualTo((byte) 3);
    assertThatThrownBy(() -> store.writeByte(0, 9)).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(segment::asMutableDirectBuffer)
        .isInstanceOf(UnsupportedOperationException.class);
    segment.asBytesStore().releaseLast();
    assertThat(segment.asDirectBuffer().getByte(0)).isEqualTo((byte) 1);
  }
}
