package dev.suffolk.engine.internal.search.exact;

import dev.suffolk.engine.internal.collection.Alphabet;
import java.util.function.UnaryOperator;

/**
 * The other strand of a pattern. IUPAC letters are complemented in their own case, and other bytes
 * stay. A pairs with U in a text that has U and no T.
 */
public final class ReverseComplement implements UnaryOperator<byte[]> {
  private static final String LETTERS = "ATUCGRYKMBVDH";
  private static final String COMPLEMENTS = "TAAGCYRMKVBHD";

  private final byte[] complements = new byte[Alphabet.BYTE_VALUES];

  public ReverseComplement(Alphabet alphabet) {
    for (int value = 0; value < complements.length; value++) {
      complements[value] = (byte) value;
    }
    for (int i = 0; i < LETTERS.length(); i++) {
      pair(LETTERS.charAt(i), COMPLEMENTS.charAt(i));
    }
    if (hasEitherCase(alphabet, 'U') && !hasEitherCase(alphabet, 'T')) {
      pair('A', 'U');
    }
  }

  @Override
  public byte[] apply(byte[] pattern) {
    byte[] other = new byte[pattern.length];
    for (int i = 0; i < other.length; i++) {
      other[i] = complements[pattern[pattern.length - 1 - i] & 0xFF];
    }
    return other;
  }

  private void pair(char letter, char complement) {
    complements[letter] = (byte) complement;
    complements[Character.toLowerCase(letter)] = (byte) Character.toLowerCase(complement);
  }

  private static boolean hasEitherCase(Alphabet alphabet, char letter) {
    return alphabet.contains((byte) letter)
        || alphabet.contains((byte) Character.toLowerCase(letter));
  }
}
