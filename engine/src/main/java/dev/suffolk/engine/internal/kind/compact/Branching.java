package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.spi.Ranges;
import dev.suffolk.engine.internal.spi.SearchCursor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Finds every letter that precedes some ranges of rows, without asking each range about each
 * letter.
 *
 * <p>A narrow range takes the LF step from each of its rows. The others try the letters from the
 * most frequent down, until their children hold all of their rows.
 */
final class Branching {
  private final SearchCursor cursor;
  private final Transform transform;
  private final int[] letters;
  private final int narrow;
  private final Ranges tried = new Ranges(0);

  Branching(SearchCursor cursor, Transform transform) {
    this.cursor = cursor;
    this.transform = transform;
    Buckets buckets = transform.buckets();
    this.letters =
        IntStream.range(Symbols.FIRST_LETTER, buckets.size())
            .boxed()
            .sorted(Comparator.comparingLong(code -> buckets.start(code) - buckets.end(code)))
            .mapToInt(code -> code)
            .toArray();
    this.narrow = transform.direction() < 0 ? Math.max(6, letters.length / 4) : 0;
  }

  /** Does {@link SearchCursor#branch}. */
  void branch(Ranges parents, Ranges children) {
    children.size = 0;
    int[] wide = new int[parents.size];
    long[] unexplained = new long[parents.size];
    int count = 0;
    tried.size = 0;
    for (int i = 0; i < parents.size; i++) {
      if (parents.tos[i] - parents.froms[i] > narrow) {
        wide[count] = i;
        unexplained[count++] = parents.tos[i] - parents.froms[i];
      } else {
        for (long row = parents.froms[i]; row < parents.tos[i]; row++) {
          tried.add(row, 0, 0, 0, i);
        }
      }
    }
    stepRows(parents, children);
    for (int rank = 0; rank < letters.length && count > 0; rank++) {
      count = tryLetter(letters[rank], parents, children, wide, unexplained, count);
    }
  }

  /** The rows of a range that cross one letter arrive in order, side by side. */
  private void stepRows(Ranges parents, Ranges children) {
    transform.step(tried.froms, tried.symbols, tried.size);
    for (int i = 0, firstChild = 0; i < tried.size; i++) {
      if (i == 0 || tried.tags[i] != tried.tags[i - 1]) {
        firstChild = children.size;
      }
      int child = firstChild;
      while (child < children.size && children.symbols[child] != tried.symbols[i]) {
        child++;
      }
      if (child < children.size) {
        children.tos[child]++;
      } else if (tried.symbols[i] >= Symbols.FIRST_LETTER) {
        long tag = parents.tags[(int) tried.tags[i]];
        children.add(tried.froms[i], tried.froms[i] + 1, 0, tried.symbols[i], tag);
      }
    }
  }

  /** Returns how many ranges still have rows that no letter accounts for. */
  private int tryLetter(
      int letter, Ranges parents, Ranges children, int[] wide, long[] unexplained, int count) {
    tried.size = 0;
    tried.reserve(count);
    tried.size = count;
    for (int i = 0; i < count; i++) {
      tried.froms[i] = parents.froms[wide[i]];
      tried.tos[i] = parents.tos[wide[i]];
    }
    Arrays.fill(tried.symbols, 0, count, letter);
    cursor.extend(tried);
    children.reserve(count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long rows = tried.tos[i] - tried.froms[i];
      children.set(children.size, tried.froms[i], tried.tos[i], 0, letter, parents.tags[wide[i]]);
      children.size += rows > 0 ? 1 : 0;
      wide[kept] = wide[i];
      unexplained[kept] = unexplained[i] - rows;
      kept += unexplained[kept] > 0 ? 1 : 0;
    }
    return kept;
  }
}
