package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.job.Pace;
import java.util.function.LongConsumer;

/**
 * Finds the places with at most K mismatches. A strand of up to 64 bytes takes K + 1 words of Wu
 * and Manber's bit-parallel automaton, and a longer one is compared at each place.
 */
final class MismatchMatcher implements Matcher {
  private final Target target;
  private final Strand strand;
  private final LongConsumer hits;
  private final Pace pace;

  /** For each byte of the text, the offsets in the strand that it matches. */
  private final long[] masks = new long[Alphabet.BYTE_VALUES];

  MismatchMatcher(Target target, Strand strand, LongConsumer hits) {
    this.target = target;
    this.strand = strand;
    this.hits = hits;
    this.pace = new Pace(target.checkpoint);
    for (int i = 0; i < Math.min(Long.SIZE, strand.length()); i++) {
      for (int code : target.codes[strand.bytes()[i] & 0xFF]) {
        masks[target.catalog.alphabet().decode(code) & 0xFF] |= 1L << i;
      }
    }
  }

  @Override
  public void scan(byte[] piece, long position, int from, int to) {
    int length = strand.length();
    if (length > Long.SIZE) {
      for (int start = Math.max(0, from + 1 - length); start + length <= to; start++) {
        compare(piece, position, start);
      }
      return;
    }
    // Bit i of word k: the strand's first i + 1 bytes end here with at most k mismatches.
    long[] prefixes = new long[target.errors + 1];
    long whole = 1L << (length - 1);
    for (int end = Math.max(0, from + 1 - length) + 1; end <= to; end++) {
      long mask = masks[piece[end - 1] & 0xFF];
      long fewer = 0;
      for (int errors = 0; errors < prefixes.length; errors++) {
        long grown = prefixes[errors] << 1 | 1;
        prefixes[errors] = (grown & mask) | fewer;
        fewer = grown;
      }
      if ((prefixes[target.errors] & whole) != 0) {
        int errors = 0;
        while ((prefixes[errors] & whole) == 0) {
          errors++;
        }
        hits.accept(target.coder.key(position + end - length, 0, strand.reverse(), errors));
      }
    }
  }

  private void compare(byte[] piece, long position, int start) {
    byte[] pattern = strand.bytes();
    int errors = 0;
    int i = 0;
    for (; i < pattern.length && errors <= target.errors; i++) {
      errors += target.letters.match(pattern[i], piece[start + i]) ? 0 : 1;
    }
    pace.spend(i);
    if (errors <= target.errors) {
      hits.accept(target.coder.key(position + start, 0, strand.reverse(), errors));
    }
  }
}
