package dev.suffolk.io.internal.rewrite;

import dev.suffolk.io.internal.input.text.ByteLanes;
import dev.suffolk.io.internal.input.text.Reading;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Scans text, and copies all that it passes unless it is told to drop it. */
final class CopyingScanner {
  static final int END = -1;

  private final InputStream in;
  private final OutputStream out;
  private final byte[] buffer = new byte[Reading.BUFFER_BYTES + ByteLanes.SLACK];
  private boolean dropping;
  private int settled;
  private int position;
  private int limit;

  CopyingScanner(InputStream in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  /** Sets whether the bytes passed from now on are dropped. */
  void drop(boolean drop) throws IOException {
    if (!dropping) {
      out.write(buffer, settled, position - settled);
    }
    settled = position;
    dropping = drop;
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

  /** Passes the rest of a line and its end, which is LF, CRLF, CR or the end of the text. */
  void passLine() throws IOException {
    passUntil('\n', '\r', Long.MAX_VALUE);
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
