package dev.suffolk.io.internal.input.format;

import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.Doubt;
import dev.suffolk.io.internal.input.Doubts;
import dev.suffolk.io.internal.input.codec.Lookahead;
import java.util.Iterator;

/** Tells FASTA from quoted mail, Markdown and transcripts, which also start with '>'. */
final class FastaOrProse {
  /** No word is so long, and few lines of sequence but a record's last are shorter. */
  private static final int LONGEST_WORD = 24;

  private enum Line {
    SEQUENCE,
    /** One word, or capitals with blanks, which a protein could also be. */
    EITHER,
    PROSE
  }

  private FastaOrProse() {}

  /** Takes a text that isn't named as FASTA, and whose first line past any comments has a '>'. */
  static InputFormat choose(String name, Lookahead text, Doubts doubts) {
    int sequence = 0;
    int prose = 0;
    String header = "";
    boolean anyBody = false;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next().strip();
      if (line.startsWith(">")) {
        header = header.isEmpty() ? line : header;
      } else if (!line.isEmpty() && ";#".indexOf(line.charAt(0)) < 0) {
        Line kind = kindOf(line, isQuotation(header));
        if (kind == Line.SEQUENCE && !anyBody) {
          return InputFormat.FASTA;
        }
        anyBody = true;
        sequence += kind == Line.SEQUENCE ? line.length() : 0;
        prose += kind == Line.PROSE ? line.length() : 0;
      }
    }
    if (anyBody) {
      return weigh(name, header, sequence, prose, doubts);
    }
    if (isQuotation(header)) {
      return InputFormat.LINES;
    }
    boolean words = text.isWhole() && header.contains(" ");
    return words ? doubted(name, InputFormat.FASTA, doubts) : InputFormat.FASTA;
  }

  /** Chooses by the bytes of the lines that are clearly one or the other. */
  private static InputFormat weigh(
      String name, String header, int sequence, int prose, Doubts doubts) {
    if (prose > sequence) {
      boolean clear = isQuotation(header) && 4 * sequence < prose;
      return clear ? InputFormat.LINES : doubted(name, InputFormat.LINES, doubts);
    }
    return sequence > 0 ? InputFormat.FASTA : doubted(name, InputFormat.FASTA, doubts);
  }

  private static boolean isQuotation(String header) {
    return header.startsWith("> ") || header.startsWith(">>");
  }

  private static InputFormat doubted(String name, InputFormat chosen, Doubts doubts) {
    doubts.raise(
        Doubt.UNCLEAR_FORMAT,
        () ->
            name
                + ": it starts with '>' but may be prose, and is read as "
                + (chosen == InputFormat.FASTA ? "FASTA" : "lines")
                + "; choose with --format fasta or --format lines");
    return chosen;
  }

  private static Line kindOf(String line, boolean afterQuotation) {
    // Digits number the lines of a sequence that was pasted from a database's page.
    String letters = line.replaceAll("[ \t0-9]+", "");
    if (letters.isEmpty() || !letters.matches("[A-Za-z*.~?>-]+")) {
      return Line.PROSE;
    }
    if (afterQuotation && letters.matches("[^A-Za-z]+")) {
      return Line.PROSE;
    }
    if (letters.matches("(?i)[ACGTUN*.>-]+") || line.matches("[\\d ]*(?:\\S{10} )++\\S{1,10}")) {
      return Line.SEQUENCE;
    }
    boolean capitals = letters.matches("[^a-z]+");
    if (line.contains(" ") || line.contains("\t")) {
      return capitals ? Line.EITHER : Line.PROSE;
    }
    return (capitals && !afterQuotation) || line.length() > LONGEST_WORD
        ? Line.SEQUENCE
        : Line.EITHER;
  }
}
