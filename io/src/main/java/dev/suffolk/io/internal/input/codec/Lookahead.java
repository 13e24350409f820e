package dev.suffolk.io.internal.input.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A buffered stream that shows its first bytes before they are read, however slowly they arrive.
 *
 * <p>A failure among those bytes waits until reading reaches it, when its line is known.
 */
public final class Lookahead extends InputStream {
  private static final int HEAD_BYTES = 16 << 10;

  private final InputStream source;
  private final byte[] buffer;
  private int position;
  private int limit;
  private @Nullable IOException failure;
  private boolean ended;

  /** Reads the first bytes. {@code enough} may stop that early, where it would have to wait. */
  Lookahead(InputStream source, Predicate<Lookahead> enough) {
    this.source = source;
    this.buffer = new byte[HEAD_BYTES];
    try {
      while (!ended && limit < buffer.length && !enough.test(this)) {
        limit += Math.max(0, readSource(buffer, limit, buffer.length - limit));
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  private Lookahead(byte[] bytes) {
    this.source = InputStream.nullInputStream();
    this.buffer = bytes;
    this.limit = bytes.length;
  }

  /** Shows the next bytes of a stream that supports marks, and leaves them in it. */
  static Lookahead peek(InputStream source, int most) throws IOException {
    source.mark(most);
    byte[] bytes = source.readNBytes(most);
    source.reset();
    return new Lookahead(bytes);
  }

  /** Tells whether nothing follows the bytes that can be looked at. */
  public boolean isWhole() {
    return ended;
  }

  /** Returns the first bytes, at most so many, one character a byte. */
  public String head(int most) {
    return new String(buffer, position, Math.min(most, headLength()), ISO_8859_1);
  }

  /** Returns the lines that can be looked at, one character a byte. The last may be cut short. */
  public Stream<String> lines() {
    return head(HEAD_BYTES).lines();
  }

  /** Returns how many bytes can be looked at. */
  public int headLength() {
    return limit - position;
  }

  /** Returns a byte ahead, or -1 past those that can be looked at. */
  public int at(int offset) {
    return offset < headLength() ? buffer[position + offset] & 0xFF : -1;
  }

  /** Tells whether the bytes at an offset are those of {@code magic}, one a character. */
  public boolean has(int offset, String magic) {
    for (int i = 0; i < magic.length(); i++) {
      if (at(offset + i) != magic.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Skips {@code magic} if it comes next. */
  boolean take(String magic) {
    boolean found = has(0, magic);
    position += found ? magic.length() : 0;
    return found;
  }

  @Override
  public int read() throws IOException {
    while (position == limit) {
      if (!refill()) {
        return -1;
      }
    }
    return buffer[position++] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (position == limit && length >= buffer.length) {
      return readSource(target, offset, length);
    }
    if (position == limit && length > 0 && !refill()) {
      return -1;
    }
    int count = Math.min(length, limit - position);
    System.arraycopy(buffer, position, target, offset, count);
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private boolean refill() throws IOException {
    int count = readSource(buffer, 0, buffer.length);
    position = 0;
    limit = Math.max(0, count);
    return count >= 0;
  }

  private int readSource(byte[] target, int offset, int length) throws IOException {
    if (failure != null) {
      throw failure;
    }
    int count = ended ? -1 : source.read(target, offset, length);
    ended = count < 0;
    return count;
  }
}
