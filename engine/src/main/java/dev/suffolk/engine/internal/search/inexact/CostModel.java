package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.LocateOptions;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.search.exact.Chance;
import dev.suffolk.engine.internal.spi.SearchCursor;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the work of a search in a random text with the index's letter frequencies. It chooses
 * how to cut a pattern, where to leave the index for the text, and when to scan: never an answer.
 * Costs are rough nanoseconds, of which only the ratios matter.
 */
final class CostModel {
  static final int STEP = 80;

  private static final int LONGEST_REMEMBERED = 1 << 10;
  private static final int DEEPEST = 64;
  private static final int MOST_HEAD_ERRORS = 6;

  /** A range of at most so many rows is cheaper to check against the text than to grow. */
  final int fewRows;

  /** The same for a range that would grow by every letter. */
  final int fewRowsToFork;

  /** A string of so many letters seldom occurs by chance. */
  final int rareLength;

  private final long rows;
  private final boolean storesText;
  private final boolean edits;
  private final boolean growsLeft;
  private final int errors;
  private final long limit;
  private final double scan;

  private final double letters;

  private final AtomicReferenceArray<@Nullable Partition> byLength =
      new AtomicReferenceArray<>(LONGEST_REMEMBERED);

  CostModel(SearchCursor cursor, boolean storesText, LocateOptions options, Limits limits) {
    this.rows = cursor.rows();
    this.storesText = storesText;
    this.growsLeft = cursor.growsLeft();
    this.edits = options.edits() > 0;
    this.errors = options.mismatches() + options.edits();
    this.limit = options.limit();
    Chance chance = Chance.of(cursor);
    this.letters = chance.letters();
    this.rareLength = chance.lengthOfOneIn(64);
    this.fewRows = storesText ? (edits ? 1 : 6) : 0;
    this.fewRowsToFork = storesText ? (edits ? 1 : limits.sieved()) : 0;
    int matching = (options.bothStrands() ? 2 : 1) * (edits ? 5 : 2 + errors);
    this.scan = limits.scanWeight() * rows * ((storesText ? 1 : 40) + matching);
  }

  /** Returns the cost of scanning for a pattern with so many hits, until the limit is reached. */
  double scan(double hits) {
    return scan * Math.min(1, limit / Math.max(1, hits));
  }

  /** Returns the cost of checking one row against the text. */
  int candidate(int patternLength) {
    int length = Math.min(patternLength, 1 << 20);
    if (!storesText) {
      return 2000 + 30 * length;
    }
    return edits ? 200 + 4 * length : 20;
  }

  /** Cuts a pattern whose bytes match one letter each. */
  Partition partition(int length) {
    Partition known = length < LONGEST_REMEMBERED ? byLength.get(length) : null;
    if (known == null) {
      int[] choices = new int[length];
      Arrays.fill(choices, 1);
      known = partition(choices);
      if (length < LONGEST_REMEMBERED) {
        byLength.set(length, known);
      }
    }
    return known;
  }

  /**
   * Cuts a pattern, given how many letters it matches at each depth. The last piece is searched
   * with nothing after it, so it pays to make it longer than the others.
   */
  Partition partition(int[] choices) {
    double[] information = new double[choices.length + 1];
    for (int i = 0; i < choices.length; i++) {
      double lost = choices[i] <= 1 ? 0 : Math.log(choices[i]) / Math.log(letters);
      information[i + 1] = information[i] + Math.max(0.01, 1 - lost);
    }
    double total = information[choices.length];
    double last = total / (errors + 1);
    int[] best = cuts(information, last);
    double least = cost(best, choices);
    for (last++; errors > 0 && last <= Math.min(total, rareLength); last++) {
      int[] starts = cuts(information, last);
      double cost = cost(starts, choices);
      if (cost < least) {
        least = cost;
        best = starts;
      }
    }
    double[] headCosts = new double[Math.min(errors, MOST_HEAD_ERRORS) + 1];
    for (int head = 0; head < headCosts.length; head++) {
      headCosts[head] = cost(best, choices, 0, head);
    }
    return new Partition(best, least, chanceHits(choices), headCosts);
  }

  /** Gives the last piece some information, and the others equal shares of the rest. */
  private int[] cuts(double[] information, double last) {
    int length = information.length - 1;
    int[] starts = new int[errors + 2];
    for (int piece = 1; piece <= errors; piece++) {
      double wanted = (information[length] - last) * piece / errors;
      int depth = starts[piece - 1] + 1;
      while (depth < length - 1 - (errors - piece) && information[depth] < wanted - 0.5) {
        depth++;
      }
      starts[piece] = depth;
    }
    starts[errors + 1] = length;
    return starts;
  }

  private double cost(int[] starts, int[] choices) {
    double cost = 0;
    for (int search = 0; search <= errors; search++) {
      Interruption.check();
      cost += cost(starts, choices, search, 0);
    }
    return cost;
  }

  private double cost(int[] starts, int[] choices, int search, int head) {
    double[] rowsByErrors = new double[Math.min(errors, DEEPEST) + 1];
    rowsByErrors[0] = rows;
    double alive = rows;
    double width = rows;
    double steps = 0;
    int end = Math.min(choices.length, starts[search] + DEEPEST);
    for (int depth = starts[search], piece = search; depth < end && alive > 0.01; depth++) {
      piece += depth == starts[piece + 1] ? 1 : 0;
      if (width <= fewRows / 2.0 || (edits && depth - starts[search] >= rareLength)) {
        break;
      }
      steps += alive / Math.max(1, width);
      alive = advance(rowsByErrors, Math.max(head, piece - search), choices[depth]);
      width /= letters;
    }
    // Growing to the left, the first search ends with whole hits, which need no check.
    boolean whole = growsLeft && !edits && search == 0;
    return STEP * steps + (whole ? 0 : alive * candidate(choices.length));
  }

  private double chanceHits(int[] choices) {
    double[] rowsByErrors = new double[Math.min(errors, DEEPEST) + 1];
    rowsByErrors[0] = rows;
    double alive = rows;
    for (int depth = 0; depth < choices.length && alive > 0.01; depth++) {
      alive = advance(rowsByErrors, rowsByErrors.length - 1, choices[depth]);
    }
    return Math.min(alive, (double) rows);
  }

  /** Takes the expected rows one letter on, and returns their sum. */
  private double advance(double[] rowsByErrors, int allowed, int choices) {
    double match = Math.min(1, choices / letters);
    // An insertion or a deletion is a further way to spend an error.
    double error = 1 - match + (edits ? 1 : 0);
    double sum = 0;
    for (int spent = allowed; spent >= 0; spent--) {
      rowsByErrors[spent] *= match;
      rowsByErrors[spent] += spent > 0 ? rowsByErrors[spent - 1] * error : 0;
      sum += rowsByErrors[spent];
    }
    return sum;
  }
}
