package dev.suffolk.io.internal.input.format;

import dev.suffolk.io.internal.input.codec.Lookahead;
import java.util.Iterator;
import java.util.Locale;

/** What the sequences at the start of a FASTA text are made of. */
public enum Residues {
  NUCLEOTIDES,
  AMINO_ACIDS,
  UNCLEAR;

  /** A quarter of a protein is letters that stand for no base. */
  private static final int LEAST_FOREIGN_ONE_IN = 10;

  /** Judges by at most so many lines of sequence. */
  public static Residues of(Lookahead text, int mostLines) {
    long letters = 0;
    long bases = 0;
    long foreign = 0;
    Iterator<String> lines =
        text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && ">;#".indexOf(line.charAt(0)) < 0)
            .limit(mostLines)
            .iterator();
    while (lines.hasNext()) {
      String line = lines.next().toUpperCase(Locale.ROOT);
      for (int i = 0; i < line.length() && line.charAt(i) != '>'; i++) {
        char next = line.charAt(i);
        letters += next >= 'A' && next <= 'Z' ? 1 : 0;
        bases += "ACGTUN".indexOf(next) >= 0 ? 1 : 0;
        foreign += "EFILPQ".indexOf(next) >= 0 ? 1 : 0;
      }
    }
    if (LEAST_FOREIGN_ONE_IN * foreign > letters) {
      return AMINO_ACIDS;
    }
    return letters > 0 && 10 * bases >= 9 * letters ? NUCLEOTIDES : UNCLEAR;
  }
}
