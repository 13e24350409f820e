package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.engine.internal.job.Pace;

/**
 * Aligns a pattern with the text before a given end, by Ukkonen's furthest-reaching diagonals. It
 * works backwards, which leaves each gap as far to the left as it can go.
 *
 * <p>Diagonal d has taken d more bytes of the text than of the pattern. The <em>front</em> of e
 * errors holds, at {@code d + e}, the most bytes of the pattern that can be aligned on diagonal d.
 */
final class Alignment {
  private static final int UNREACHED = Integer.MIN_VALUE / 2;

  private final Letters letters;
  private final byte[] pattern;
  private final byte[] text;
  private final int end;
  private final Pace pace;

  private Alignment(Letters letters, byte[] pattern, byte[] text, int end, Pace pace) {
    this.pace = pace;
    this.letters = letters;
    this.pattern = pattern;
    this.text = text;
    this.end = end;
  }

  /** Returns the length of the shortest piece before an end that is at the least distance. */
  static int shortest(
      Letters letters, byte[] pattern, byte[] text, int end, int distance, Pace pace) {
    if (distance == 0) {
      return pattern.length;
    }
    Alignment alignment = new Alignment(letters, pattern, text, end, pace);
    int[] front = {alignment.slide(0, 0)};
    for (int errors = 1; errors <= distance; errors++) {
      front = alignment.next(front);
    }
    int place = 0;
    while (front[place] < pattern.length) {
      place++;
    }
    return pattern.length + place - distance;
  }

  /** Returns SAM's CIGAR for a pattern and a whole text that are a given distance apart. */
  static String cigar(Letters letters, byte[] pattern, byte[] text, int distance) {
    Alignment alignment = new Alignment(letters, pattern, text, text.length, new Pace());
    int[][] fronts = new int[distance + 1][];
    fronts[0] = new int[] {alignment.slide(0, 0)};
    for (int errors = 1; errors <= distance; errors++) {
      fronts[errors] = alignment.next(fronts[errors - 1]);
    }
    StringBuilder steps = new StringBuilder();
    int diagonal = text.length - pattern.length;
    for (int errors = distance; errors > 0; errors--) {
      int[] before = fronts[errors - 1];
      int entry = alignment.entry(before, diagonal);
      steps.append("M".repeat(at(fronts[errors], diagonal) - entry));
      if (entry == at(before, diagonal) + 1) {
        steps.append('M');
      } else {
        boolean deleted = entry == at(before, diagonal - 1);
        steps.append(deleted ? 'D' : 'I');
        diagonal += deleted ? -1 : 1;
      }
    }
    return inRuns(steps.append("M".repeat(fronts[0][0])));
  }

  private int[] next(int[] front) {
    int[] next = new int[front.length + 2];
    for (int place = 0; place < next.length; place++) {
      int diagonal = place - next.length / 2;
      int entry = entry(front, diagonal);
      next[place] = entry < 0 ? UNREACHED : slide(diagonal, entry);
    }
    return next;
  }

  /** Returns how far one more error gets on a diagonal, before any match. */
  private int entry(int[] front, int diagonal) {
    int most = Math.min(pattern.length, end - diagonal);
    int gap =
        Math.max(within(at(front, diagonal - 1), most), within(at(front, diagonal + 1) + 1, most));
    return Math.max(within(at(front, diagonal) + 1, most), gap);
  }

  private int slide(int diagonal, int from) {
    int most = Math.min(pattern.length, end - diagonal);
    int done = from;
    while (done < most
        && letters.match(pattern[pattern.length - 1 - done], text[end - 1 - diagonal - done])) {
      done++;
    }
    pace.spend(done - from + 1L);
    return done;
  }

  private static int within(int reach, int most) {
    return reach <= most ? reach : UNREACHED;
  }

  private static int at(int[] front, int diagonal) {
    int place = diagonal + front.length / 2;
    return place >= 0 && place < front.length ? front[place] : UNREACHED;
  }

  private static String inRuns(CharSequence steps) {
    StringBuilder runs = new StringBuilder();
    for (int first = 0, i = 1; i <= steps.length(); i++) {
      if (i == steps.length() || steps.charAt(i) != steps.charAt(first)) {
        runs.append(i - first).append(steps.charAt(first));
        first = i;
      }
    }
    return runs.toString();
  }
}
