package dev.suffolk.engine.internal.sparse.select;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Each occurrence of some bytes, overlaps included, found in linear time by Knuth-Morris-Pratt. */
public final class Motif extends Rule {
  public static final int MOST_BYTES = 1 << 20;

  private final byte[] bytes;

  /** For each length of a prefix, that of its longest proper border. */
  private final int[] borders;

  private final long headMask;
  private final long head;

  /** Takes from 1 to {@link #MOST_BYTES} bytes, which must never change. */
  public Motif(byte[] bytes) {
    this.bytes = bytes;
    this.borders = new int[bytes.length + 1];
    for (int length = 2; length <= bytes.length; length++) {
      borders[length] = advance(borders[length - 1], bytes[length - 1]);
    }
    int headBytes = Math.min(bytes.length, Long.BYTES);
    long word = 0;
    for (int i = 0; i < headBytes; i++) {
      word |= (bytes[i] & 0xFFL) << (i * Byte.SIZE);
    }
    this.head = word;
    this.headMask = -1L >>> (Long.SIZE - headBytes * Byte.SIZE);
  }

  static Motif readBytes(PartReader part) {
    Segment stored = part.readBlock();
    if (stored.size() == 0 || stored.size() > MOST_BYTES) {
      throw part.corrupt("its motif has an impossible length");
    }
    byte[] bytes = new byte[(int) stored.size()];
    stored.getBytes(0, bytes, 0, bytes.length);
    return new Motif(bytes);
  }

  @Override
  public void write(PartWriter out) throws IOException {
    out.writeLong(MOTIF);
    try (Arena arena = new Arena()) {
      Segment copy = arena.allocate(bytes.length);
      copy.putBytes(0, bytes, 0, bytes.length);
      out.writeBlock(copy);
    }
  }

  @Override
  public String describe() {
    return "motif " + new String(bytes, UTF_8);
  }

  @Override
  public Object key() {
    return ByteBuffer.wrap(bytes);
  }

  @Override
  public Rule folded() {
    return new Motif(Alphabet.upperCase(bytes));
  }

  @Override
  long overlap() {
    return bytes.length;
  }

  @Override
  void scan(Text text, long document, long from, long to, Sink sink) {
    long end = Math.min(text.end(document), to + bytes.length - 1);
    int matched = 0;
    for (long position = from; position < end; position++) {
      if (matched == 0) {
        position = skipToHead(text, position, end);
      }
      matched = advance(matched, (byte) text.byteAt(position));
      if (matched == bytes.length) {
        sink.add(position + 1 - matched);
        matched = borders[matched];
      }
    }
  }

  /** Tests several bytes at once, which makes the branch predictable even on four letters. */
  private long skipToHead(Text text, long from, long end) {
    long position = from;
    while (position + Long.BYTES < end && (text.wordAt(position) & headMask) != head) {
      position++;
    }
    return position;
  }

  private int advance(int matched, byte next) {
    int length = matched;
    while (length > 0 && bytes[length] != next) {
      length = borders[length];
    }
    return bytes[length] == next ? length + 1 : 0;
  }
}
