package dev.suffolk.io.internal.input.format;

import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.text.TextScanner;

/**
 * Chooses a format by the first lines of a text. A file's name counts only where its content leaves
 * room, so that a damaged FASTA file is refused instead of being read as lines.
 */
public final class FormatGuess {
  private static final int LINES_TO_TELL_FASTQ = 3;

  private FormatGuess() {}

  /** Returns a text's format, and refuses it if another is nearly as likely. */
  public static InputFormat of(String name, Lookahead text) {
    InputFormat named = FileName.of(name).format();
    int start = pastComments(text, ";#");
    if (text.at(start) == '>') {
      return isSequences(named) ? InputFormat.FASTA : FastaOrProse.choose(name, text);
    }
    if (text.at(start) == '@' && (isSequences(named) || hasBases(text, nextLine(text, start)))) {
      return InputFormat.FASTQ;
    }
    return named == InputFormat.LINES && startsObject(text, pastComments(text, ";"))
        ? InputFormat.JSONL
        : named;
  }

  /** Tells whether the lines that have come settle the format, so that more needn't be awaited. */
  public static boolean canTell(Lookahead text) {
    int start = pastComments(text, ";#");
    int lines = text.at(start) == '>' ? 2 : text.at(start) == '@' ? LINES_TO_TELL_FASTQ : 1;
    for (int i = 0; i < lines; i++) {
      start = nextLine(text, start);
      start += text.has(start - 1, "\r\n") ? 1 : 0;
    }
    return start <= text.headLength();
  }

  /**
   * Tells whether a text starts with two lines that each hold an object, as one JSON value can't.
   */
  public static boolean hasTwoObjects(Lookahead text) {
    return startsObject(text, 0) && startsObject(text, pastComments(text, nextLine(text, 0), ""));
  }

  /** Tells whether a text starts with a line that is, as far as it shows, one whole object. */
  public static boolean hasObjectLine(Lookahead text) {
    int start = pastComments(text, "");
    int end = nextLine(text, start) - 1;
    return startsObject(text, start)
        && ((end == text.headLength() && !text.isWhole()) || text.head(end).strip().endsWith("}"));
  }

  private static boolean startsObject(Lookahead text, int start) {
    int first = text.at(pastBlanks(text, start + 1));
    return text.at(start) == '{' && (first == '"' || first == '}');
  }

  private static int pastComments(Lookahead text, String marks) {
    return pastComments(text, 0, marks);
  }

  private static int pastComments(Lookahead text, int from, String marks) {
    int start = pastBlanks(text, from);
    while (marks.indexOf(text.at(start)) >= 0 || isLineEnd(text.at(start))) {
      start = pastBlanks(text, nextLine(text, start));
    }
    return start;
  }

  /** Returns what messages call a format of text. */
  public static String title(InputFormat format) {
    return switch (format) {
      case JSONL -> "JSON Lines";
      case LINES -> "lines";
      default -> format.name();
    };
  }

  public static boolean isSequences(InputFormat format) {
    return format == InputFormat.FASTA || format == InputFormat.FASTQ;
  }

  /** Tells a read from prose that starts with '@': bases lead to a '+' line, or to the end. */
  private static boolean hasBases(Lookahead text, int from) {
    boolean anyBase = false;
    for (int i = from; i < text.headLength(); i++) {
      int next = text.at(i);
      if (next == '+' && isLineEnd(text.at(i - 1))) {
        return true;
      }
      if (isBase(next)) {
        anyBase = true;
      } else if (!isLineEnd(next) && !TextScanner.isBlank(next)) {
        return false;
      }
    }
    return anyBase && isNucleotides(text, from);
  }

  private static boolean isBase(int next) {
    return Character.isLetterOrDigit(next) || next == '.' || next == '-' || next == '*';
  }

  /** Without a '+' line in sight, only a long read or a truncated one is FASTQ. */
  private static boolean isNucleotides(Lookahead text, int from) {
    for (int i = from; i < text.headLength(); i++) {
      if ("ACGTUNRYKMSWBDHV.-\r\n".indexOf(Character.toUpperCase(text.at(i))) < 0) {
        return false;
      }
    }
    return true;
  }

  private static int pastBlanks(Lookahead text, int from) {
    int i = from;
    while (TextScanner.isBlank(text.at(i)) && text.at(i) != '\r') {
      i++;
    }
    return i;
  }

  private static int nextLine(Lookahead text, int from) {
    int i = from;
    while (i < text.headLength() && !isLineEnd(text.at(i))) {
      i++;
    }
    return i + 1;
  }

  private static boolean isLineEnd(int next) {
    return next == '\n' || next == '\r';
  }
}
