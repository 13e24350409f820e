package dev.suffolk.engine.internal.kind.runs;

import dev.suffolk.engine.internal.collection.Spillable;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.io.internal.part.Column;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.Segment;
import dev.suffolk.succinct.PackedArray;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * The runs of a BWT with the positions in their first and last rows, to be read many times. Each
 * separator is a run of its own. A long list moves to a temporary file.
 */
final class RunList implements AutoCloseable {
  static final long MOST_IN_MEMORY = 4 << 20;

  private static final int BUFFER = 1 << 14;
  private static final int RUNS_A_PIECE = 1 << 17;

  /** Takes runs, and their numbers in the list. */
  @FunctionalInterface
  interface Visitor {
    void visit(long number, int code, long rows, long firstPosition, long lastPosition);
  }

  private final Spillable place = new Spillable();
  private final Column bytes = place.add(0);
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER).order(ByteOrder.LITTLE_ENDIAN);
  private final Path tmp;
  private final int fieldBytes;
  private final int runBytes;
  private @Nullable Segment complete;
  private boolean spilled;
  private long size;

  RunList(long symbols, Path tmp) {
    this.tmp = tmp;
    this.runBytes = bytesARun(symbols);
    this.fieldBytes = (runBytes - Character.BYTES) / 3;
  }

  static int bytesARun(long symbols) {
    return Character.BYTES + 3 * (int) Bits.ceilDiv(PackedArray.widthFor(symbols), Byte.SIZE);
  }

  long size() {
    return size;
  }

  void add(int code, long rows, long firstPosition, long lastPosition) {
    if (buffer.remaining() < runBytes + Long.BYTES) {
      flush();
    }
    // Each word's unused bytes are overwritten by the next field.
    int at = buffer.position();
    buffer.putLong(at, rows).putLong(at + fieldBytes, firstPosition);
    buffer.putLong(at + 2 * fieldBytes, lastPosition).putChar(at + 3 * fieldBytes, (char) code);
    buffer.position(at + runBytes);
    size++;
  }

  /** Visits all runs in order. Nothing may be added afterwards. */
  void forEach(Visitor visitor, Span span) {
    Segment all = complete();
    long mask = Bits.mask(Byte.SIZE * fieldBytes);
    for (long first = 0; first < size; first += RUNS_A_PIECE) {
      long end = Math.min(size, first + RUNS_A_PIECE);
      long address = all.address() + first * runBytes;
      for (int i = 0; i < (int) (end - first); i++, address += runBytes) {
        visitor.visit(
            first + i,
            UnsafeApi.getChar(address + 3L * fieldBytes),
            UnsafeApi.getLong(address) & mask,
            UnsafeApi.getLong(address + fieldBytes) & mask,
            UnsafeApi.getLong(address + 2L * fieldBytes) & mask);
      }
      Paging.release(all, first * runBytes, end * runBytes);
      span.report((double) end / size);
    }
  }

  @Override
  public void close() {
    place.close();
  }

  private Segment complete() {
    if (complete == null) {
      flush();
      bytes.appendLong(0);
      complete = bytes.segment();
    }
    return complete;
  }

  private void flush() {
    if (!spilled && bytes.size() + buffer.position() > MOST_IN_MEMORY) {
      place.spill(tmp);
      spilled = true;
    }
    bytes.append(buffer.array(), 0, buffer.position());
    buffer.clear();
  }
}
