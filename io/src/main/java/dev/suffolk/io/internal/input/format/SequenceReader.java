package dev.suffolk.io.internal.input.format;

import static dev.suffolk.io.internal.input.text.TextScanner.END;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.io.internal.input.text.ByteLanes;
import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.io.internal.input.text.TextScanner;

/** Reads FASTA and FASTQ, wrapped at any width. Lines are joined, so the sink gets large pieces. */
public final class SequenceReader {
  private static final int SHOWN_NAME_BYTES = 80;
  private static final int MOST_DIGITS = 12;
  private static final String MIXED_LINE_ENDS =
      "lines end with CR alone here, and with LF elsewhere; make them alike, as tr '\\r' '\\n' does";

  private final Documents documents;
  private final byte[] name;
  // Holds a window's worth beyond the point at which it is emptied.
  private final byte[] joined = new byte[2 * Reading.BUFFER_BYTES + ByteLanes.SLACK];
  private int nameLength;
  private int joinedLength;
  private long bases;
  private StrayText strays = new StrayText(false, false);
  private boolean headerHasReturn;

  public SequenceReader(Documents documents, Reading reading) {
    this.documents = documents;
    this.name = reading.name;
  }

  /** Reads FASTA, and refuses lines that are no sequence if it is {@code strict}. */
  public void readFasta(TextScanner text, boolean strict, boolean nucleotides) {
    strays = new StrayText(strict, nucleotides);
    int next = skipToContent(text, '#');
    if (next != '>' && next != END) {
      throw text.refusal(
          "text above the first FASTA header ('>'); remove it, or pass --format lines");
    }
    while (next != END) {
      beginRecord(text);
      while ((next = skipToContent(text, '#')) != '>' && next != END) {
        joinLine(text);
        if (text.hasShortcut()) {
          passOn();
          text.takeShortcuts();
        }
      }
      if (headerHasReturn && bases + joinedLength == 0) {
        throw text.refusal(text.recordLine(), MIXED_LINE_ENDS);
      }
      endRecord(text);
    }
    strays.endFile(text);
  }

  public void readFastq(TextScanner text) {
    skipToContent(text, '#');
    for (boolean first = true; skipToContent(text) != END; first = false) {
      if (text.peek() != '@') {
        throw text.refusal(
            first
                ? "text above the first FASTQ header ('@'); remove it, or pass --format lines"
                : "expected a FASTQ header ('@') after the " + bases + " qualities of " + read());
      }
      beginRecord(text);
      joinBases(text);
      skipQualities(text);
      endRecord(text);
      text.takeShortcuts();
    }
  }

  /** Tells whether the last text had gaps, which changes how other lines of its file are judged. */
  public boolean sawGaps() {
    return strays.sawGaps();
  }

  /** Within FASTQ a '#' starts no comment: it is the usual quality of a read's bad end. */
  private static int skipToContent(TextScanner text) {
    return skipToContent(text, ';');
  }

  /** Skips blank lines, comments and indents, and returns the byte after them. */
  private static int skipToContent(TextScanner text, char otherComment) {
    int next = text.peek();
    if (next >= '>' && next < 0x80) {
      return next;
    }
    while ((next = text.skipIndent()) == '\n' || next == ';' || next == otherComment) {
      text.skipLine();
    }
    return next;
  }

  private void beginRecord(TextScanner text) {
    text.beginRecord();
    text.position++;
    text.skipBlanks();
    nameLength = 0;
    int next;
    while ((next = text.peek()) != '\n' && !TextScanner.isBlank(next)) {
      // A control character is part of the name, so the run starts past one byte.
      int length = endOfPrintable(text.buffer, text.position + 1) - text.position;
      if (length > name.length - nameLength) {
        throw text.refusal("the name is longer than the limit of 64 KiB; shorten it");
      }
      System.arraycopy(text.buffer, text.position, name, nameLength, length);
      nameLength += length;
      text.position += length;
    }
    skipDescription(text);
    documents.begin(name, nameLength, text.recordLine());
    bases = 0;
  }

  /** The records of a file with old Macs' line ends, joined to this one, would all lie in here. */
  private void skipDescription(TextScanner text) {
    headerHasReturn = false;
    for (int next;
        (text.anyLoneReturn() || text.lineEnd() == text.limit) && (next = text.peek()) != '\n'; ) {
      text.position++;
      headerHasReturn |= next == '\r';
      if (next == '\r' && text.peek() == '>') {
        throw text.refusal(MIXED_LINE_ENDS);
      }
    }
    text.skipLine();
  }

  private void endRecord(TextScanner text) {
    passOn();
    if (documents.end()) {
      text.madeUse();
    }
  }

  private void joinBases(TextScanner text) {
    int next;
    while ((next = skipToContent(text)) != '+') {
      if (next == END || next == '@') {
        throw text.refusal(
            next == END ? text.line() - 1 : text.line(),
            read() + " is cut short: it has no '+' line; if this isn't FASTQ, pass --format");
      }
      while ((next = text.peek()) != '\n') {
        // A read's bases are kept whatever they are, since its qualities count them.
        if (!TextScanner.isBlank(next)) {
          joined[joinedLength++] = (byte) next;
        }
        text.position++;
        joinLetters(text);
        passOnIfFull(text);
      }
      text.endLine();
    }
    text.skipLine();
  }

  private void joinLine(TextScanner text) {
    int start = joinedLength;
    joinLetters(text);
    if (text.peek() != '\n' || joinedLength - start <= StrayText.SHORT_LINE) {
      joinUnusualLine(text, start);
    }
    passOnIfFull(text);
    if (text.peek() == '\n') {
      text.endLine();
    }
  }

  /** Goes on with a line that is short, holds more than letters, or leaves the window. */
  private void joinUnusualLine(TextScanner text, int start) {
    boolean follows = bases + start > 0;
    strays.beginLine();
    strays.letters(joined, start, joinedLength);
    int next;
    while ((next = text.peek()) != '\n') {
      passOnIfFull(text);
      int from = joinedLength;
      joinLetters(text);
      if (joinedLength > from) {
        strays.letters(joined, from, joinedLength);
      } else if (next == '>' && strays.endsInSequence()) {
        // The next file's header, which cat joined to a last line without an end.
        break;
      } else {
        joinOther(text, next);
      }
    }
    strays.endLine(text, follows);
  }

  private void passOnIfFull(TextScanner text) {
    if (joinedLength >= Reading.BUFFER_BYTES - 1) {
      passOn();
      text.madeUse();
    }
  }

  /** Copies whole words, and keeps only what precedes the first byte that needs a closer look. */
  private void joinLetters(TextScanner text) {
    byte[] source = text.buffer;
    byte[] target = joined;
    int from = text.position;
    int shift = joinedLength - from;
    int i = from - Long.BYTES;
    long marks;
    do {
      i += Long.BYTES;
      long word = ByteLanes.get(source, i);
      ByteLanes.put(target, i + shift, word);
      marks = ByteLanes.notLetters(word);
    } while (marks == 0);
    text.position = i + ByteLanes.first(marks);
    joinedLength = text.position + shift;
  }

  private void joinOther(TextScanner text, int next) {
    if (strays.isBetweenWords() && skipNumber(text)) {
      return;
    }
    if (text.skipIndent() != next) {
      strays.other(' ');
    } else {
      strays.other(next);
      joined[joinedLength++] = (byte) next;
      text.position++;
    }
  }

  /** Skips a number that stands by itself, as those of a database's page count the letters. */
  private static boolean skipNumber(TextScanner text) {
    int digits = 0;
    while (text.holds(digits + 1)
        && digits < MOST_DIGITS
        && Character.isDigit(text.buffer[text.position + digits])) {
      digits++;
    }
    int after = text.buffer[text.position + digits] & 0xFF;
    boolean alone = digits > 0 && (after <= ' ' || after >= 0x80);
    text.position += alone ? digits : 0;
    return alone;
  }

  private void passOn() {
    documents.append(joined, 0, joinedLength);
    bases += joinedLength;
    joinedLength = 0;
  }

  /** Goes by length, since a line of qualities may start with any character. */
  private void skipQualities(TextScanner text) {
    passOn();
    long firstLine = text.line();
    long qualities = 0;
    // If the lengths turn out to differ, a later line with '@' was the next header after all.
    long beforeHeader = -1;
    int first;
    while (qualities < bases && (first = text.peek()) != END) {
      if (first == '@' && beforeHeader < 0 && text.line() > firstLine) {
        beforeHeader = qualities;
      }
      qualities += countLine(text, bases - qualities);
    }
    if (beforeHeader >= 0 && (qualities != bases || !isBetweenReads(text))) {
      qualities = beforeHeader;
    } else if (qualities < bases) {
      throw text.refusal(text.line() - 1, read() + " is cut short: it" + lengths(qualities));
    }
    if (qualities != bases) {
      throw text.refusal(firstLine, read() + lengths(qualities));
    }
  }

  private static boolean isBetweenReads(TextScanner text) {
    int next = skipToContent(text);
    return next == '@' || next == END;
  }

  private String lengths(long qualities) {
    return " has " + bases + " bases but " + qualities + " qualities; mend or remove the record";
  }

  /**
   * Takes a line, and returns how many of its bytes are neither blank nor control characters. A '@'
   * right after the last quality starts the next file's header, which cat has joined to it.
   */
  private static long countLine(TextScanner text, long wanted) {
    long count = 0;
    int next;
    while ((next = text.peek()) != '\n') {
      if (count == wanted && next == '@') {
        return count;
      }
      int end = next <= ' ' ? text.position + 1 : endOfPrintable(text.buffer, text.position);
      end = count < wanted ? (int) Math.min(end, text.position + wanted - count) : end;
      count += next <= ' ' ? 0 : end - text.position;
      text.position = end;
    }
    text.endLine();
    return count;
  }

  private static int endOfPrintable(byte[] bytes, int from) {
    int i = from;
    long marks;
    while ((marks = ByteLanes.below(ByteLanes.get(bytes, i), ' ' + 1)) == 0) {
      i += Long.BYTES;
    }
    return i + ByteLanes.first(marks);
  }

  private String read() {
    return "read '" + new String(name, 0, Math.min(nameLength, SHOWN_NAME_BYTES), UTF_8) + "'";
  }
}
