package dev.suffolk.engine.internal.kind.cursor;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.Ranges;
import dev.suffolk.engine.internal.spi.SearchCursor;

/** Ferragina and Manzini's exact search, on any cursor that grows to the left: a step a byte. */
public final class BackwardSearch {
  private BackwardSearch() {}

  /** Finds patterns that are not empty, and made only of bytes of the alphabet, in lockstep. */
  public static Matches[] findAll(SearchCursor cursor, Alphabet alphabet, byte[]... patterns) {
    Matches[] found = new Matches[patterns.length];
    Ranges ranges = new Ranges(patterns.length);
    for (int i = 0; i < patterns.length; i++) {
      ranges.add(0, cursor.rows(), 0, alphabet.code(patterns[i][patterns[i].length - 1]), i);
    }
    for (int matched = 1; ranges.size > 0; matched++) {
      Interruption.check();
      cursor.extend(ranges);
      int kept = 0;
      for (int i = 0; i < ranges.size; i++) {
        int owner = (int) ranges.tags[i];
        byte[] pattern = patterns[owner];
        long from = ranges.froms[i];
        long to = ranges.tos[i];
        if (from == to) {
          found[owner] = Matches.NONE;
        } else if (matched == pattern.length) {
          found[owner] = cursor.matches(from, to, ranges.states[i]);
        } else {
          int symbol = alphabet.code(pattern[pattern.length - 1 - matched]);
          ranges.set(kept++, from, to, ranges.states[i], symbol, owner);
        }
      }
      ranges.size = kept;
    }
    return found;
  }
}
