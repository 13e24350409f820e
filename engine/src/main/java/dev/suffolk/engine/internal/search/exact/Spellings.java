package dev.suffolk.engine.internal.search.exact;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.engine.internal.spi.Matches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes T and U as one base in an exact search, by finding the spellings that a text may have. */
public final class Spellings {
  private Spellings() {}

  /** Tells whether a text has both T and U in one case, so that a pattern has many spellings. */
  public static boolean areMixed(Alphabet alphabet) {
    return hasBoth(alphabet, (byte) 'T') || hasBoth(alphabet, (byte) 't');
  }

  /** Returns the other one of T and U in the same case, or else the byte itself. */
  public static byte twin(byte letter) {
    // They differ only in the lowest bit.
    return (letter | 0x21) == 'u' ? (byte) (letter ^ 1) : letter;
  }

  /** Returns a folded pattern with whichever of T and U a text has, or as it is if both. */
  static byte[] adapt(byte[] pattern, Alphabet alphabet) {
    byte[] spelled = pattern;
    for (int i = 0; i < pattern.length; i++) {
      if (!alphabet.contains(pattern[i])) {
        spelled = spelled == pattern ? pattern.clone() : spelled;
        spelled[i] = twin(pattern[i]);
      }
    }
    return spelled;
  }

  /** Finds every spelling of a pattern, and drops each as soon as a prefix of it doesn't occur. */
  static Matches findAll(IndexReader kind, Alphabet alphabet, byte[] pattern) {
    List<byte[]> spellings = List.of(pattern);
    for (int i = 0; i < pattern.length && !spellings.isEmpty(); i++) {
      if (hasBoth(alphabet, pattern[i])) {
        List<byte[]> both = new ArrayList<>(spellings);
        for (byte[] spelling : spellings) {
          byte[] other = spelling.clone();
          other[i] = twin(other[i]);
          both.add(other);
        }
        int length = i + 1;
        both.removeIf(spelling -> kind.find(Arrays.copyOf(spelling, length)).count() == 0);
        spellings = both;
        Interruption.check();
      }
    }
    return new Union(spellings.stream().map(kind::find).toList());
  }

  private static boolean hasBoth(Alphabet alphabet, byte letter) {
    return twin(letter) != letter && alphabet.contains(letter) && alphabet.contains(twin(letter));
  }

  private record Union(List<Matches> parts) implements Matches {
    @Override
    public long count() {
      return parts.stream().mapToLong(Matches::count).sum();
    }

    @Override
    public void positions(long first, long[] out, int from, int to) {
      long skipped = first;
      int next = from;
      for (Matches part : parts) {
        int taken = (int) Math.max(0, Math.min(to - next, part.count() - skipped));
        if (taken > 0) {
          part.positions(skipped, out, next, next + taken);
        }
        next += taken;
        skipped = Math.max(0, skipped - part.count());
      }
    }
  }
}
