package dev.suffolk.engine.internal.search.matches;

import dev.suffolk.MatchOptions;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.search.exact.Chance;
import dev.suffolk.engine.internal.search.exact.ReverseComplement;
import dev.suffolk.engine.internal.search.exact.Shard;
import dev.suffolk.engine.internal.search.exact.Spellings;
import dev.suffolk.engine.internal.spi.SearchCursor;
import java.util.List;

/**
 * Adds the matches in one index to those of some windows. The minus strand is the same search with
 * the reverse complement. The strand that is swept second skips what the first has covered, so a
 * short trial picks the likelier one to go first.
 */
final class ShardMatcher {
  private final Shard shard;
  private final MatchOptions options;
  private final boolean growsLeft;
  private final int rareLength;

  /** By strand, the code that each byte of a query is sought as. */
  private final char[][] codes = new char[2][Alphabet.BYTE_VALUES];

  private final char[] twins;

  ShardMatcher(Shard shard, MatchOptions options) {
    this.shard = shard;
    this.options = options;
    SearchCursor cursor = shard.cursor();
    this.growsLeft = cursor.growsLeft();
    this.rareLength = Chance.of(cursor).lengthOfOneIn(8);
    Alphabet alphabet = shard.index().catalog().alphabet();
    this.twins = new char[alphabet.size()];
    ReverseComplement complement = new ReverseComplement(alphabet);
    for (int value = 0; value < Alphabet.BYTE_VALUES; value++) {
      byte[] given = {(byte) value};
      byte[] folded = alphabet.foldsCase() ? Alphabet.upperCase(given) : given;
      codes[0][value] = codeOf(folded[0], alphabet);
      codes[1][value] = codeOf(complement.apply(folded)[0], alphabet);
    }
  }

  void match(List<Window> windows, Runnable checkpoint) {
    SearchCursor cursor = shard.cursor(windows.size());
    boolean[] reverse = new boolean[windows.size()];
    if (options.bothStrands()) {
      preferLikelierStrands(cursor, windows, reverse, checkpoint);
      sweep(cursor, windows, reverse, checkpoint);
      for (int i = 0; i < reverse.length; i++) {
        reverse[i] = !reverse[i];
      }
    }
    sweep(cursor, windows, reverse, checkpoint);
  }

  /** Tries a piece from the middle of each window on the plus strand. */
  private void preferLikelierStrands(
      SearchCursor cursor, List<Window> windows, boolean[] reverse, Runnable checkpoint) {
    Sweep[] trials = new Sweep[windows.size()];
    for (int i = 0; i < trials.length; i++) {
      Window window = windows.get(i);
      int length = Math.min(window.length(), rareLength + 2);
      int from = window.from + (window.length() - length) / 2;
      Strand piece = strand(window.bytes, from, from + length, false);
      trials[i] = new Sweep(piece, new MatchList(), length, length);
    }
    new Probes(cursor, trials, twins).run(checkpoint);
    for (int i = 0; i < trials.length; i++) {
      reverse[i] = trials[i].found.size() == 0;
    }
  }

  private void sweep(
      SearchCursor cursor, List<Window> windows, boolean[] reverse, Runnable checkpoint) {
    Sweep[] sweeps = new Sweep[windows.size()];
    for (int i = 0; i < sweeps.length; i++) {
      Window window = windows.get(i);
      sweeps[i] =
          new Sweep(
              strand(window.bytes, window.from, window.to, reverse[i]),
              oriented(window.matches, window, reverse[i]),
              options.minLength(),
              rareLength);
    }
    new Probes(cursor, sweeps, twins).run(checkpoint);
    for (int i = 0; i < sweeps.length; i++) {
      Window window = windows.get(i);
      window.matches = window.matches.union(oriented(sweeps[i].found, window, reverse[i]));
    }
  }

  /** Turns a window's offsets into those of its sweep, or back. */
  private MatchList oriented(MatchList matches, Window window, boolean reverse) {
    return reverse == growsLeft ? matches : matches.mirrored(window.length());
  }

  private Strand strand(QueryText query, int from, int to, boolean reverse) {
    return new Strand(query, from, to, codes[reverse ? 1 : 0], reverse == growsLeft);
  }

  private char codeOf(byte letter, Alphabet alphabet) {
    int code = alphabet.code(letter);
    int twin = options.bothStrands() ? alphabet.code(Spellings.twin(letter)) : code;
    if (code != 0 && twin != code) {
      twins[code] = (char) twin;
    }
    return (char) (code == 0 ? twin : code);
  }
}
