package dev.suffolk.io.internal.rewrite;

import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.format.JsonEscapes;
import dev.suffolk.io.internal.input.text.ByteLanes;
import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.io.internal.input.text.TextScanner;
import dev.suffolk.io.internal.input.text.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Scans text, and copies all that it passes unless it is told to drop it. */
final class CopyingScanner {
  static final int END = -1;

  private final InputStream in;
  private final Copy out;
  private final char otherLineEnd;
  private final byte[] escaped = new byte[Utf8.LONGEST_CHARACTER];
  private final byte[] buffer = new byte[Reading.BUFFER_BYTES + ByteLanes.SLACK];
  private boolean dropping;
  private int settled;
  private int position;
  private int limit;

  CopyingScanner(Lookahead in, Copy out) {
    this.otherLineEnd = TextScanner.returnsEndLines(in) ? '\r' : '\n';
    this.in = in;
    this.out = out;
  }

  /** Sets whether the bytes passed from now on are dropped, and tells whether they were so far. */
  boolean drop(boolean drop) throws IOException {
    out.take(buffer, settled, position - settled, !dropping);
    boolean before = dropping;
    settled = position;
    dropping = drop;
    return before;
  }

  /** Returns a byte that lies a little ahead, or {@link #END}. */
  int peek(int ahead) throws IOException {
    while (position + ahead >= limit) {
      if (!fill()) {
        return END;
      }
    }
    return buffer[position + ahead] & 0xFF;
  }

  /** Passes the next byte, which must be there, and returns it. */
  int take() throws IOException {
    int next = peek(0);
    if (next == END) {
      throw new RecordMismatch();
    }
    position++;
    return next;
  }

  /** Passes at most so many bytes, but none from either of two values on. Returns their number. */
  long passUntil(char one, char other, long most) throws IOException {
    long passed = 0;
    while (passed < most && peek(0) != END) {
      int end = position + (int) Math.min(limit - position, most - passed);
      int found = Math.min(end, find(one, other, end));
      passed += found - position;
      position = found;
      if (found < end) {
        break;
      }
    }
    return passed;
  }

  /** Passes at most so many bytes of a line, and returns their number. */
  long passInLine(long most) throws IOException {
    return passUntil('\n', otherLineEnd, most);
  }

  /**
   * Passes the escape of a JSON string that comes next, and returns the bytes that it stands for.
   */
  byte[] takeEscape() throws IOException {
    peek(JsonEscapes.LONGEST - 1);
    int length = JsonEscapes.length(buffer, position, limit);
    if (length == 0) {
      throw new RecordMismatch();
    }
    position += length;
    return Arrays.copyOf(
        escaped, JsonEscapes.decode(buffer, position - length, length, escaped, 0));
  }

  /** Passes the rest of a line and its end. */
  void passLine() throws IOException {
    passInLine(Long.MAX_VALUE);
    if (peek(0) == '\r') {
      position++;
    }
    if (peek(0) == '\n') {
      position++;
    }
  }

  void passRest() throws IOException {
    do {
      position = limit;
    } while (fill());
  }

  private int find(char one, char other, int end) {
    for (int i = position; i < end; i += Long.BYTES) {
      long word = ByteLanes.get(buffer, i);
      long marks = ByteLanes.equalTo(word, one) | ByteLanes.equalTo(word, other);
      if (marks != 0) {
        return i + ByteLanes.first(marks);
      }
    }
    return end;
  }

  private boolean fill() throws IOException {
    drop(dropping);
    limit -= position;
    System.arraycopy(buffer, position, buffer, 0, limit);
    position = 0;
    settled = 0;
    int count;
    try {
      count = in.read(buffer, limit, Reading.BUFFER_BYTES - limit);
    } catch (IOException failure) {
      throw new RecordMismatch(failure);
    }
    limit += Math.max(0, count);
    return count >= 0;
  }
}
