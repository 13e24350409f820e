package dev.suffolk.io.internal.input.text;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.Limits;
import dev.suffolk.io.internal.input.codec.Lookahead;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A window on text in which every line ends with LF, the last one too, whatever ended it in the
 * stream. It counts lines, and words the errors of its readers. A CR alone ends lines only in a
 * text that starts without any LF, as on old Macs; elsewhere it is a byte like any other, as for
 * grep.
 *
 * <p>Readers scan {@link #buffer} themselves. An extra LF stands at {@link #limit}, so a scan for
 * the end of a line needs no other bound.
 */
public final class TextScanner {
  public static final int END = -1;

  /** A longer run of CRs before a line feed is text. */
  private static final int MOST_HELD_RETURNS = 16;

  /** No-break spaces, a byte-order mark, a zero-width space and DOS's end of file. */
  private static final List<String> INVISIBLE =
      List.of("\302\240", "\240", "\342\200\257", "\357\273\277", "\342\200\213", "\032");

  private static final String NOT_UTF8 =
      "the text isn't valid UTF-8; name its encoding with --encoding, such as windows-1252,"
          + " or pass --format lines to take the bytes of lines as they are";

  /** A stream whose coming lines may have been parsed already. */
  public interface Shortcut {
    /** Tells whether that holds for the very next bytes. */
    boolean isOpen();

    /** Delivers their documents, given their first line, and returns how many lines it passed. */
    long take(long line);
  }

  public final byte[] buffer;
  public int position;
  public int limit;

  private final String name;
  private final InputStream source;
  private final Reading reading;
  private final boolean returnsEndLines;
  private @Nullable Utf8Check utf8;
  private long line = 1;
  private long recordLine;
  private long skippedBytes;
  private boolean afterCarriageReturn;
  private boolean withinLine;
  private boolean afterBareLineFeed;
  private int heldReturns;
  private boolean anyLoneReturn;

  /** What is wrong at {@link #limit}. It waits until reading gets there. */
  private @Nullable String fault;

  public TextScanner(String name, InputStream source, Reading reading, boolean returnsEndLines) {
    this.returnsEndLines = returnsEndLines;
    this.name = name;
    this.source = source;
    this.reading = reading;
    this.buffer = reading.buffer;
  }

  /** Tells whether a CR alone ends the lines of a text that starts so. */
  public static boolean returnsEndLines(Lookahead head) {
    String start = head.head(Integer.MAX_VALUE);
    return start.indexOf('\n') < 0 && start.indexOf('\r') >= 0;
  }

  /** Makes it refuse bytes that aren't UTF-8. */
  public void requireUtf8() {
    utf8 = new Utf8Check();
  }

  /** Tells whether any line so far holds a CR. */
  public boolean anyLoneReturn() {
    return anyLoneReturn;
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
    return position == limit
        && fault == null
        && source instanceof Shortcut shortcut
        && shortcut.isOpen();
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
   * Skips blanks and what else doesn't show, such as the byte-order mark that starts each later
   * file when files are joined. Returns what {@link #peek} then would.
   */
  public int skipIndent() {
    int next;
    do {
      next = skipBlanks();
    } while ((next >= 0x80 || next == '\032') && skipInvisible());
    return next;
  }

  private boolean skipInvisible() {
    for (String bytes : INVISIBLE) {
      int equal = 0;
      while (equal < bytes.length()
          && holds(equal + 1)
          && (buffer[position + equal] & 0xFF) == bytes.charAt(equal)) {
        equal++;
      }
      if (equal == bytes.length()) {
        position += equal;
        return true;
      }
    }
    return false;
  }

  public static boolean isBlank(int next) {
    return next == ' ' || (next >= '\t' && next <= '\r' && next != '\n');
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
      if (utf8 != null && utf8.withinCharacter()) {
        throw refusal(lineAt(limit), NOT_UTF8);
      }
      buffer[limit++] = '\n';
    }
    buffer[limit] = '\n';
    withinLine = limit > kept && buffer[limit - 1] != '\n';
    return limit > kept;
  }

  private int read() {
    reading.checkpoint();
    if (fault != null) {
      throw refusal(lineAt(limit), fault);
    }
    if (skippedBytes > Limits.SKIPPED_BYTES) {
      throw refusal("over 2 GiB of text in a row adds to no document; check the file and --format");
    }
    try {
      int start = limit + heldReturns;
      Arrays.fill(buffer, limit, start, (byte) '\r');
      int count = source.read(buffer, start, Reading.BUFFER_BYTES - start);
      skippedBytes += count;
      heldReturns = 0;
      return count < 0 ? count : start + count - limit;
    } catch (IOException e) {
      throw Reading.failure(place(lineAt(limit)), e);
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
    int end =
        returnsEndLines ? replaceReturns(from, to) : returns != 0 ? dropReturns(from, to) : to;
    if (utf8 != null && (ByteLanes.notAscii(all) != 0 || utf8.withinCharacter())) {
      int invalid = utf8.firstInvalid(bytes, from, end);
      if (invalid >= 0) {
        fault = NOT_UTF8;
        return invalid;
      }
    }
    return end;
  }

  /** Drops the CRs before each LF. Those at the end wait for what follows them. */
  private int dropReturns(int from, int to) {
    byte[] bytes = buffer;
    int end = from;
    int run = 0;
    for (int i = from; i < to; i++) {
      byte next = bytes[i];
      if (next == '\n') {
        end -= run;
      } else if (run > 0 && next != '\r') {
        anyLoneReturn = true;
      }
      run = next == '\r' ? Math.min(MOST_HELD_RETURNS, run + 1) : 0;
      bytes[end++] = next;
    }
    heldReturns = run;
    return end - run;
  }

  private int replaceReturns(int from, int to) {
    int end = from;
    for (int i = from; i < to; i++) {
      byte next = buffer[i];
      if (afterBareLineFeed) {
        fault =
            "the lines above end with CR and then with LF; make them alike, as tr '\\r' '\\n' does";
        break;
      }
      if (!afterCarriageReturn || next != '\n') {
        afterBareLineFeed = next == '\n';
        buffer[end++] = next == '\r' ? (byte) '\n' : next;
      }
      afterCarriageReturn = next == '\r';
    }
    return end;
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
