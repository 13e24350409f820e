package dev.suffolk.engine.internal.kind.sparse;

import dev.suffolk.engine.internal.collection.Boundaries;
import dev.suffolk.memory.Segment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Compares one pattern with suffixes of a stored text, and checks the bounds of every read. */
final class Probe {
  private final Segment text;
  private final Boundaries boundaries;
  private final byte[] pattern;
  private final ByteBuffer words;
  private final boolean holdsZero;
  private int shared;

  Probe(Segment text, Boundaries boundaries, byte[] pattern) {
    this.text = text;
    this.boundaries = boundaries;
    this.pattern = pattern;
    this.words = ByteBuffer.wrap(pattern).order(ByteOrder.LITTLE_ENDIAN);
    boolean zero = false;
    for (byte next : pattern) {
      zero |= next == 0;
    }
    this.holdsZero = zero;
  }

  byte[] pattern() {
    return pattern;
  }

  /** Returns the bytes that the last suffix shared with the pattern. */
  int shared() {
    return shared;
  }

  /** Orders a suffix against the pattern, as 0 if it starts so. They share {@code known} bytes. */
  int compare(long position, int known) {
    int most = (int) Math.max(0, Math.min(pattern.length, limit(position) - position));
    int next = known;
    while (next <= most - Long.BYTES && text.getLong(position + next) == words.getLong(next)) {
      next += Long.BYTES;
    }
    while (next < most && text.getByte(position + next) == pattern[next]) {
      next++;
    }
    shared = next;
    if (next >= most) {
      return next == pattern.length ? 0 : -1;
    }
    return Byte.compareUnsigned(text.getByte(position + next), pattern[next]);
  }

  /** A zero follows each document, so only a pattern with zeros needs to know where they end. */
  private long limit(long position) {
    return holdsZero ? boundaries.start(boundaries.documentAt(position, 0) + 1) - 1 : text.size();
  }
}
