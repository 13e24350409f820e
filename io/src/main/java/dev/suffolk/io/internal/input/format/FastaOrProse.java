package dev.suffolk.io.internal.input.format;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.codec.Lookahead;
import java.util.Iterator;

/** Tells FASTA from quoted mail, Markdown and transcripts, which also start with '>'. */
final class FastaOrProse {
  /** No word is so long, and few lines of sequence but a record's last are shorter. */
  private static final int LONGEST_WORD = 24;

  private FastaOrProse() {}

  /**
   * Takes a text that isn't named as FASTA, and whose first line past any comments has a '>'. The
   * first line that is clearly sequence or clearly prose decides.
   */
  static InputFormat choose(String name, Lookahead text) {
    String header = "";
    boolean anyBody = false;
    long number = 0;
    long headerNumber = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next().replaceAll("\302?\240", " ").replace("\357\273\277", "").strip();
      number++;
      if (line.startsWith(">") && header.isEmpty()) {
        header = line;
        headerNumber = number;
      } else if (!line.isEmpty() && ">;#".indexOf(line.charAt(0)) < 0) {
        anyBody = true;
        // A later file's first header may have been joined to the line.
        String body = line.replaceFirst("(?<=[A-Za-z*])>.*", "");
        if (isProse(body, isQuotation(header))) {
          if (isQuotation(header)) {
            return InputFormat.LINES;
          }
          throw unclear(name, number);
        }
        if (isSequence(body, isQuotation(header))) {
          return InputFormat.FASTA;
        }
      }
    }
    if (!anyBody && isQuotation(header)) {
      return InputFormat.LINES;
    }
    if (header.contains(" ") && (anyBody || text.isWhole())) {
      throw unclear(name, headerNumber);
    }
    return InputFormat.FASTA;
  }

  private static BadInputException unclear(String name, long line) {
    return new BadInputException(
        "%s, line %d: the text starts with '>', and may be FASTA or prose; choose with --format fasta or --format lines"
            .formatted(name, line));
  }

  private static boolean isQuotation(String header) {
    return header.startsWith("> ") || header.startsWith(">>");
  }

  private static boolean isProse(String line, boolean afterQuotation) {
    String letters = withoutNumbers(line);
    return !letters.matches("[A-Za-z*.~?-]*")
        || (afterQuotation && letters.matches("[^A-Za-z]*"))
        || (hasBlank(line) && !letters.matches("[^a-z]*") && !isSequence(line, afterQuotation));
  }

  /** One word, or capitals with blanks, could be either, and so is neither. */
  private static boolean isSequence(String line, boolean afterQuotation) {
    String letters = withoutNumbers(line);
    if (letters.matches("(?i)[ACGTUN*.-]+")
        || line.matches("[\\d ]*(?:\\S{10} )++\\S{1,10}[\\d ]*")) {
      return true;
    }
    return !hasBlank(line)
        && (line.length() > LONGEST_WORD || (!afterQuotation && letters.matches("[^a-z]+")));
  }

  /** Digits number the lines of a sequence that was pasted from a database's page. */
  private static String withoutNumbers(String line) {
    return line.replaceAll("[ \t0-9]+", "");
  }

  private static boolean hasBlank(String line) {
    return line.contains(" ") || line.contains("\t");
  }
}
