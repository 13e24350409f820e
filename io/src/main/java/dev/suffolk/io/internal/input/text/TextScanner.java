package dev.suffolk.io.internal.input.text;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.Doubt;
import dev.suffolk.io.internal.input.Limits;
import dev.suffolk.io.internal.input.codec.Unwrapping;
import java.io.IOException;
import java.io.InputStream;

/**
 * A window on text in which every line ends with LF, the last one too, whatever ended it in the
 * stream. It counts lines, and words the errors of its readers.
 *
 * <p>Readers scan {@link #buffer} themselves. An extra LF stands at {@link #limit}, so a scan for
 * the end of a line needs no other bound.
 */
public final class TextScanner {
  public static final int END = -1;

  /** A stream whose coming lines may have been parsed already. */
  public interface Shortcut {
    /** Tells whether that holds for the very next bytes. */
    boolean isOpen();

    /** Delivers their documents, given their first line, and returns how many lines it passed. */
    long take(long line);
  }

  public final byte[] buffer;
  public int position;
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
  private boolean notUtf8;
  private long loneReturns;
  private long firstLoneReturn;
  private boolean addedLineEnd;

  public TextScanner(String name, InputStream source, Reading reading) {
    this.name = name;
    this.source = source;
    this.reading = reading;
    this.buffer = reading.buffer;
  }

  /** Returns the number of the current line, from 1. */
  public long line() {
    return line;
  }

  /** Notes that a record starts on the current line, and returns its number. */
  public long beginRecord() {
    recordLine = line;
    return line;
  }

  /** Returns the line on which the current record started. */
  public long recordLine() {
    return recordLine;
  }

  /** Tells whether {@link #takeShortcuts} would pass any lines. */
  public boolean hasShortcut() {
    return position == limit && source instanceof Shortcut shortcut && shortcut.isOpen();
  }

  /** Passes the lines that other threads have parsed. Readers call it between records. */
  public void takeShortcuts() {
    while (hasShortcut()) {
      line += ((Shortcut) source).take(line);
      madeUse();
      reading.checkpoint();
    }
  }

  /** Returns the next byte without taking it, or {@link #END}. Only a line's start can be that. */
  public int peek() {
    return position < limit || fill() ? buffer[position] & 0xFF : END;
  }

  /** Takes the LF that comes next. */
  public void endLine() {
    position++;
    line++;
  }

  /** Returns the index of the next LF, which is {@link #limit} if the line goes on. */
  public int lineEnd() {
    byte[] bytes = buffer;
    int i = position;
    long marks;
    while ((marks = ByteLanes.equalTo(ByteLanes.get(bytes, i), '\n')) == 0) {
      i += Long.BYTES;
    }
    return i + ByteLanes.first(marks);
  }

  public void skipLine() {
    do {
      position = lineEnd();
    } while (position == limit && fill());
    endLine();
  }

  /** Skips white space within the line, and returns what {@link #peek} then would. */
  public int skipBlanks() {
    while (isBlank(peek())) {
      position++;
    }
    return peek();
  }

  /**
   * Skips blanks, and the byte-order mark that starts each later file when files are joined.
   * Returns what {@link #peek} then would.
   */
  public int skipIndent() {
    String mark = Unwrapping.UTF8_MARK;
    if (skipBlanks() == mark.charAt(0)
        && holds(mark.length())
        && (buffer[position + 1] & 0xFF) == mark.charAt(1)
        && (buffer[position + 2] & 0xFF) == mark.charAt(2)) {
      position += mark.length();
    }
    return skipBlanks();
  }

  public static boolean isBlank(int next) {
    return next <= ' ' && (next == ' ' || next == '\t' || next == '\f' || next == 0x0B);
  }

  /** Says that the text so far has added to a document. */
  public void madeUse() {
    skippedBytes = 0;
  }

  public BadInputException refusal(long atLine, String cause) {
    return new BadInputException(place(atLine) + ": " + cause);
  }

  public BadInputException refusal(String cause) {
    return refusal(line, cause);
  }

  /** Raises a doubt about so many lines, of which {@code atLine} is the first. */
  public void warn(Doubt doubt, long atLine, long count, String cause) {
    reading.doubts.raise(doubt, count, () -> place(atLine) + ": " + cause);
  }

  public void warn(Doubt doubt, String cause) {
    warn(doubt, line, 1, cause);
  }

  /** Warns if a CR alone has ended some of the lines so far, and LF others. */
  public void checkLineEnds() {
    long lineEnds = lineAt(limit) - 1 - (addedLineEnd ? 1 : 0);
    if (firstLoneReturn > 0 && lineEnds > loneReturns) {
      warn(
          Doubt.MIXED_LINE_ENDS,
          firstLoneReturn,
          loneReturns,
          "mixed line ends: a CR alone ends this line, so lines aren't numbered as grep numbers"
              + " them; if it isn't meant to, remove it with tr -d '\\r'");
    }
  }

  private String place(long atLine) {
    return name + ", line " + atLine;
  }

  /** Makes the buffer hold so many bytes from the position on, unless the text ends before. */
  public boolean holds(int bytes) {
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
      addedLineEnd = true;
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
    ByteLanes.put(bytes, to, 0);
    long returns = 0;
    long all = 0;
    for (int i = from; i < to; i += Long.BYTES) {
      long word = ByteLanes.get(bytes, i);
      returns |= ByteLanes.equalTo(word, '\r');
      all |= word;
    }
    int end = returns != 0 || afterCarriageReturn ? unifyLineEnds(from, to) : to;
    if (ByteLanes.notAscii(all) != 0 || utf8.withinCharacter()) {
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
      if (afterReturn && next == '\n') {
        loneReturns--;
      } else {
        if (afterReturn && firstLoneReturn == 0) {
          firstLoneReturn = lineAt(end) - 1;
        }
        loneReturns += next == '\r' ? 1 : 0;
        bytes[end++] = next == '\r' ? (byte) '\n' : next;
      }
      afterReturn = next == '\r';
    }
    afterCarriageReturn = afterReturn;
    return end;
  }

  private void checkEncoding(int from, int to) {
    int invalid = notUtf8 ? -1 : utf8.firstInvalid(buffer, from, to);
    if (invalid >= 0) {
      notUtf8 = true;
      warn(
          Doubt.NOT_UTF8,
          lineAt(invalid),
          1,
          "the text isn't valid UTF-8 and is taken as bytes;"
              + " if it has another encoding, name that with --encoding");
    }
  }

  /** Returns the number of the line that holds a byte at or past the position. */
  private long lineAt(int index) {
    long atLine = line;
    for (int i = position; i < index; i++) {
      atLine += buffer[i] == '\n' ? 1 : 0;
    }
    return atLine;
  }
}
