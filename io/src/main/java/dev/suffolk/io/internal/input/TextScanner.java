package dev.suffolk.io.internal.input;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.Reading.Doubt;
import java.io.IOException;
import java.io.InputStream;

/**
 * A window on text in which every line ends with LF, the last one too, whatever ended it in the
 * stream. It counts lines, and words the errors of its readers.
 *
 * <p>Readers scan {@link #buffer} themselves. An extra LF stands at {@link #limit}, so a scan for
 * the end of a line needs no other bound.
 */
final class TextScanner {
  static final int END = -1;

  final byte[] buffer;
  int position;
  int limit;

  private final String name;
  private final InputStream source;
  private final Reading reading;
  private final Utf8Check utf8 = new Utf8Check();
  private long line = 1;
  private long recordLine;
  private long skippedBytes;
  private boolean afterCarriageReturn;
  private boolean withinLine;

  TextScanner(String name, InputStream source, Reading reading) {
    this.name = name;
    this.source = source;
    this.reading = reading;
    this.buffer = reading.buffer;
  }

  /** Returns the number of the current line, from 1. */
  long line() {
    return line;
  }

  /** Notes that a record starts on the current line, and returns its number. */
  long beginRecord() {
    recordLine = line;
    return line;
  }

  /** Returns the line on which the current record started. */
  long recordLine() {
    return recordLine;
  }

  /** Returns the next byte without taking it, or {@link #END}. Only a line's start can be that. */
  int peek() {
    return position < limit || fill() ? buffer[position] & 0xFF : END;
  }

  /** Takes the LF that comes next. */
  void endLine() {
    position++;
    line++;
  }

  /** Returns the index of the next LF, which is {@link #limit} if the line goes on. */
  int lineEnd() {
    byte[] bytes = buffer;
    int i = position;
    long marks;
    while ((marks = Words.equalTo(Words.get(bytes, i), '\n')) == 0) {
      i += Long.BYTES;
    }
    return i + Words.first(marks);
  }

  void skipLine() {
    do {
      position = lineEnd();
    } while (position == limit && fill());
    endLine();
  }

  /** Skips white space within the line, and returns what {@link #peek} then would. */
  int skipBlanks() {
    while (isBlank(peek())) {
      position++;
    }
    return peek();
  }

  /**
   * Skips blanks, and the byte-order mark that starts each later file when files are joined.
   * Returns what {@link #peek} then would.
   */
  int skipIndent() {
    String mark = Unwrapping.UTF8_MARK;
    if (skipBlanks() == mark.charAt(0)
        && holds(mark.length())
        && (buffer[position + 1] & 0xFF) == mark.charAt(1)
        && (buffer[position + 2] & 0xFF) == mark.charAt(2)) {
      position += mark.length();
    }
    return skipBlanks();
  }

  static boolean isBlank(int next) {
    return next <= ' ' && (next == ' ' || next == '\t' || next == '\f' || next == 0x0B);
  }

  /** Says that the text so far has added to a document. */
  void madeUse() {
    skippedBytes = 0;
  }

  BadInputException refusal(long atLine, String cause) {
    return new BadInputException(place(atLine) + ": " + cause);
  }

  BadInputException refusal(String cause) {
    return refusal(line, cause);
  }

  void warn(Doubt doubt, String cause) {
    if (!reading.hasWarned(doubt)) {
      reading.warn(doubt, place(line) + ": " + cause);
    }
  }

  private String place(long atLine) {
    return name + ", line " + atLine;
  }

  private boolean holds(int bytes) {
    boolean more = true;
    while (more && limit - position < bytes) {
      more = fill();
    }
    return more;
  }

  /** Moves what is left to the front and adds at least one byte, unless the text has ended. */
  private boolean fill() {
    int kept = limit - position;
    System.arraycopy(buffer, position, buffer, 0, kept);
    position = 0;
    limit = kept;
    int count = 0;
    while (limit == kept && (count = read()) >= 0) {
      limit = clean(kept, kept + count);
    }
    if (count < 0 && withinLine) {
      buffer[limit++] = '\n';
      checkEncoding(kept, limit);
    }
    buffer[limit] = '\n';
    withinLine = limit > kept && buffer[limit - 1] != '\n';
    return limit > kept;
  }

  private int read() {
    reading.checkpoint();
    if (skippedBytes > Limits.SKIPPED_BYTES) {
      throw refusal("over 2 GiB of text in a row adds to no document; check the file and --format");
    }
    try {
      int count = source.read(buffer, limit, Reading.BUFFER_BYTES - limit);
      skippedBytes += count;
      return count;
    } catch (IOException e) {
      throw Reading.failure(place(line), e);
    }
  }

  /**
   * Checks new bytes and mends their line ends, which most text doesn't need. Returns their end.
   */
  private int clean(int from, int to) {
    byte[] bytes = buffer;
    Words.put(bytes, to, 0);
    long returns = 0;
    long all = 0;
    for (int i = from; i < to; i += Long.BYTES) {
      long word = Words.get(bytes, i);
      returns |= Words.equalTo(word, '\r');
      all |= word;
    }
    int end = returns != 0 || afterCarriageReturn ? unifyLineEnds(from, to) : to;
    if (Words.notAscii(all) != 0 || utf8.withinCharacter()) {
      checkEncoding(from, end);
    }
    return end;
  }

  private int unifyLineEnds(int from, int to) {
    byte[] bytes = buffer;
    boolean afterReturn = afterCarriageReturn;
    int end = from;
    for (int i = from; i < to; i++) {
      byte next = bytes[i];
      if (next != '\n' || !afterReturn) {
        bytes[end++] = next == '\r' ? (byte) '\n' : next;
      }
      afterReturn = next == '\r';
    }
    afterCarriageReturn = afterReturn;
    return end;
  }

  private void checkEncoding(int from, int to) {
    int invalid = reading.hasWarned(Doubt.NOT_UTF8) ? -1 : utf8.firstInvalid(buffer, from, to);
    if (invalid < 0) {
      return;
    }
    long atLine = line;
    for (int i = position; i < invalid; i++) {
      atLine += buffer[i] == '\n' ? 1 : 0;
    }
    reading.warn(
        Doubt.NOT_UTF8,
        place(atLine)
            + ": the text isn't valid UTF-8 and is taken as bytes;"
            + " if it has another encoding, name that with --encoding");
  }
}
