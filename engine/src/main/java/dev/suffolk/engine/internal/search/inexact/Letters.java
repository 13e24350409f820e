package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.LocateOptions;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.kernel.Symbols;
import java.util.Arrays;
import java.util.List;

/** Which bytes of the text a byte of a pattern matches: itself, and some bases in its own case. */
@SuppressWarnings("ImmutableEnumChecker") // Only the constructor writes the arrays.
enum Letters {
  PLAIN(),
  T_AS_U("TT", "UT"),
  IUPAC(
      "TT", "UT", "RAG", "YCT", "SCG", "WAT", "KGT", "MAC", "BCGT", "DAGT", "HACT", "VACG",
      "NACGT");

  private static final String BASES = "ACGT";

  // Sets of bases: four bits for upper case, and the next four for lower case.
  private final byte[] wanted = new byte[Alphabet.BYTE_VALUES];
  private final byte[] offered = new byte[Alphabet.BYTE_VALUES];

  /** Takes letters, each followed by the bases that it stands for. */
  Letters(String... meanings) {
    for (String meaning : meanings) {
      add(meaning.charAt(0), meaning.substring(1), wanted);
    }
    for (String meaning : List.of("AA", "CC", "GG", "TT", "UT")) {
      add(meaning.charAt(0), meaning.substring(1), offered);
    }
  }

  static Letters of(LocateOptions options) {
    if (options.iupac()) {
      return IUPAC;
    }
    return options.bothStrands() ? T_AS_U : PLAIN;
  }

  boolean match(byte pattern, byte text) {
    return pattern == text || (wanted[pattern & 0xFF] & offered[text & 0xFF]) != 0;
  }

  /** Returns, for each byte of a pattern, the codes of an alphabet that it matches. */
  int[][] codesIn(Alphabet alphabet) {
    int[][] codes = new int[Alphabet.BYTE_VALUES][];
    int[] found = new int[alphabet.size()];
    for (int value = 0; value < codes.length; value++) {
      int count = 0;
      if (wanted[value] != 0) {
        for (int code = Symbols.FIRST_LETTER; code < alphabet.size(); code++) {
          found[count] = code;
          count += match((byte) value, alphabet.decode(code)) ? 1 : 0;
        }
      } else if (alphabet.contains((byte) value)) {
        found[count++] = alphabet.code((byte) value);
      }
      codes[value] = Arrays.copyOf(found, count);
    }
    return codes;
  }

  private static void add(char letter, String bases, byte[] sets) {
    for (int i = 0; i < bases.length(); i++) {
      int bit = 1 << BASES.indexOf(bases.charAt(i));
      sets[letter] |= (byte) bit;
      sets[Character.toLowerCase(letter)] |= (byte) (bit << BASES.length());
    }
  }
}
