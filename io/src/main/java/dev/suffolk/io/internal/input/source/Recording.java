package dev.suffolk.io.internal.input.source;

import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.input.format.Documents;
import dev.suffolk.io.internal.input.text.TextScanner;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.function.LongSupplier;

/**
 * The documents of one {@link Piece}, until their turn comes. It throws {@link
 * BufferOverflowException} at more than it has room for.
 */
final class Recording implements DocumentSink {
  /** With shorter documents than this, the time goes to storing them and not to parsing. */
  private static final int BYTES_A_DOCUMENT = 64;

  /** A document's line, the length of its name, and the end of its bytes. */
  private static final int FIELDS = 3;

  private static final int NUMBERED = -1;

  private final ByteBuffer bytes;
  private final IntBuffer entries;
  private LongSupplier line = () -> 0;

  Recording(int capacity) {
    this.bytes = ByteBuffer.allocate(capacity);
    this.entries = IntBuffer.allocate(FIELDS * (capacity / BYTES_A_DOCUMENT + BYTES_A_DOCUMENT));
  }

  /** Forgets all, and takes the next documents' lines from a scanner. */
  void restart(TextScanner text) {
    bytes.clear();
    entries.clear();
    line = text::recordLine;
  }

  @Override
  public void begin(byte[] name, int nameLength) {
    entries.put((int) line.getAsLong()).put(nameLength);
    bytes.put(name, 0, nameLength);
  }

  @Override
  public void beginLine(byte[] prefix, long number) {
    entries.put((int) number).put(NUMBERED);
  }

  @Override
  public void append(byte[] source, int offset, int length) {
    bytes.put(source, offset, length);
  }

  @Override
  public void end() {
    entries.put(bytes.position());
  }

  /**
   * Hands the documents on.
   *
   * @param continuing whether the first, less its first byte, goes on with the target's current
   *     one, and the last stays open
   * @param name room for a name, which lasts as long as its document
   * @param linesBefore is added to each line's number
   */
  void replay(Documents target, boolean continuing, byte[] name, byte[] prefix, long linesBefore) {
    int[] fields = entries.array();
    for (int i = 0, from = continuing ? 1 : 0;
        i < entries.position();
        from = fields[i + 2], i += FIELDS) {
      int nameLength = Math.max(0, fields[i + 1]);
      if (fields[i + 1] == NUMBERED) {
        target.beginLine(prefix, linesBefore + fields[i]);
      } else if (i > 0 || !continuing) {
        System.arraycopy(bytes.array(), from, name, 0, nameLength);
        target.begin(name, nameLength, linesBefore + fields[i]);
      }
      target.append(bytes.array(), from + nameLength, fields[i + 2]);
      if (i + FIELDS < entries.position() || !continuing) {
        target.end();
      }
    }
  }
}
