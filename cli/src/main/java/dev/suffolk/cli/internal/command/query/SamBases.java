package dev.suffolk.cli.internal.command.query;

import dev.suffolk.Hit;
import java.util.Arrays;

/**
 * A pattern as SAM holds it: in IUPAC's capitals, with T for U, and N for whatever is no base.
 *
 * <p>SAM counts differences in those letters too, and lets N equal nothing. So its NM can differ
 * from a hit's errors, where the pattern or the text has more than A, C, G and T.
 */
final class SamBases {
  private static final String LETTERS = "ACGTURYKMBVDHSW";
  private static final byte[] PLUS = table("ACGTTRYKMBVDHSW");
  private static final byte[] MINUS = table("TGCAAYRMKVBHDSW");

  private final byte[] plus;
  private final byte[] minus;

  SamBases(byte[] pattern) {
    plus = new byte[pattern.length];
    minus = new byte[pattern.length];
    for (int i = 0; i < pattern.length; i++) {
      plus[i] = PLUS[pattern[i] & 0xFF];
      minus[pattern.length - 1 - i] = MINUS[pattern[i] & 0xFF];
    }
  }

  /** Returns the pattern along the document. */
  byte[] sequence(boolean reverse) {
    return reverse ? minus : plus;
  }

  /** Returns SAM's NM for a hit of this pattern. */
  int differences(Hit hit) {
    byte[] read = sequence(hit.isReverse());
    byte[] reference = new SamBases(hit.text()).sequence(hit.isReverse());
    String cigar = hit.cigar();
    int differences = 0;
    for (int i = 0, run = 0, inRead = 0, inReference = 0; i < cigar.length(); i++) {
      char step = cigar.charAt(i);
      if (Character.isDigit(step)) {
        run = 10 * run + step - '0';
        continue;
      }
      for (; run > 0; run--) {
        boolean same = step == 'M' && read[inRead] == reference[inReference] && read[inRead] != 'N';
        differences += same ? 0 : 1;
        inRead += step == 'D' ? 0 : 1;
        inReference += step == 'I' ? 0 : 1;
      }
    }
    return differences;
  }

  private static byte[] table(String images) {
    byte[] table = new byte[1 << Byte.SIZE];
    Arrays.fill(table, (byte) 'N');
    for (int i = 0; i < LETTERS.length(); i++) {
      table[LETTERS.charAt(i)] = (byte) images.charAt(i);
      table[Character.toLowerCase(LETTERS.charAt(i))] = (byte) images.charAt(i);
    }
    return table;
  }
}
