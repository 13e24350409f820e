package dev.suffolk.engine.internal.search.exact;

import dev.suffolk.engine.internal.spi.Ranges;
import dev.suffolk.engine.internal.spi.SearchCursor;

/**
 * How often strings would occur in a random text like an index's. Searches choose their ways by it.
 *
 * @param letters the size of a uniform alphabet in which two letters are as often equal as here
 */
public record Chance(long rows, double letters) {
  public static Chance of(SearchCursor cursor) {
    Ranges root = new Ranges(1);
    root.add(0, cursor.rows(), 0, 0, 0);
    Ranges buckets = new Ranges(cursor.codes());
    cursor.branch(root, buckets);
    double sum = 1;
    double squares = 1;
    for (int i = 0; i < buckets.size; i++) {
      double count = (double) (buckets.tos[i] - buckets.froms[i]);
      sum += count;
      squares += count * count;
    }
    return new Chance(cursor.rows(), Math.max(1.5, sum * sum / squares));
  }

  /** Returns the length from which at most one in so many strings occurs. */
  public int lengthOfOneIn(int strings) {
    return (int) (Math.log((double) strings * rows) / Math.log(letters)) + 1;
  }
}
