package dev.suffolk.engine.internal.collection;

import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.input.text.ByteLanes;
import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Documents that a program has handed over, copied at once. All but the first megabyte are off the
 * heap, until nothing refers to this object.
 */
final class HeldDocuments {
  private static final int HEAP_BYTES = 1 << 20;
  private static final int LENGTHS_BYTES = 2 * Integer.BYTES;

  // For each document the lengths of its name and of its content, and then their bytes.
  private ByteBuffer first = ByteBuffer.allocate(0);
  private @Nullable GrowingSegment rest;

  long size() {
    return first.position() + (rest == null ? 0 : rest.size());
  }

  void add(byte[] name, byte[] content) {
    byte[] head =
        ByteBuffer.allocate(LENGTHS_BYTES + name.length)
            .putInt(name.length)
            .putInt(content.length)
            .put(name)
            .array();
    long end = size() + head.length + content.length;
    if (rest == null && end <= HEAP_BYTES) {
      first =
          end <= first.capacity() ? first : ByteBuffer.allocate(2 * (int) end).put(first.flip());
      first.put(head).put(content);
      return;
    }
    if (rest == null) {
      Arena arena = new Arena();
      Release.CLEANER.register(this, arena::close);
      rest = arena.allocateGrowing(0);
    }
    // In one step, so that a refusal for memory leaves no half document.
    try {
      long offset = rest.extend((long) head.length + content.length);
      rest.segment().putBytes(offset, head, 0, head.length);
      rest.segment().putBytes(offset + head.length, content, 0, content.length);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  /** Hands over those in a range of {@link #size}, and tells whether any had a small letter. */
  boolean readInto(DocumentSink sink, long from, long to, boolean fold, boolean skipEmpty) {
    ByteBuffer lengths = ByteBuffer.allocate(LENGTHS_BYTES);
    byte[] name = new byte[Names.MAX_BYTES];
    byte[] step = new byte[Reading.BUFFER_BYTES];
    boolean anySmall = false;
    for (long offset = from; offset < to; ) {
      Interruption.check();
      read(offset, lengths.array(), LENGTHS_BYTES);
      int nameLength = lengths.getInt(0);
      long start = offset + LENGTHS_BYTES + nameLength;
      long end = start + lengths.getInt(Integer.BYTES);
      if (start < end || !skipEmpty) {
        read(start - nameLength, name, nameLength);
        sink.settleCase(fold);
        sink.inFile(null);
        sink.begin(name, nameLength);
        for (; start < end; start += step.length) {
          int count = (int) Math.min(step.length, end - start);
          read(start, step, count);
          if (fold) {
            ByteLanes.toUpperCase(step, 0, count);
          }
          for (int i = 0; !fold && !anySmall && i < count; i++) {
            anySmall = step[i] >= 'a' && step[i] <= 'z';
          }
          sink.append(step, 0, count);
        }
        sink.end();
      }
      offset = end;
    }
    return anySmall;
  }

  private void read(long offset, byte[] target, int length) {
    if (rest == null || offset < first.position()) {
      first.get((int) offset, target, 0, length);
      return;
    }
    try {
      rest.segment().getBytes(offset - first.position(), target, 0, length);
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  /** Starts its thread only when it is needed. */
  private static final class Release {
    static final Cleaner CLEANER = Cleaner.create();
  }
}
