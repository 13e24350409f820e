package dev.suffolk.engine.internal.sort.naming;

import static dev.suffolk.engine.internal.kernel.Symbols.FIRST_LETTER;
import static dev.suffolk.engine.internal.kernel.Symbols.TERMINATOR;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.engine.internal.sort.lms.Level;
import dev.suffolk.engine.internal.sort.lms.LmsPositions;
import dev.suffolk.engine.internal.sort.lms.Tuning;
import dev.suffolk.engine.internal.sort.lms.TypeScanner;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.internal.RawArray;
import org.jspecify.annotations.Nullable;

/**
 * Names LMS substrings where many are distinct, by sorting them all.
 *
 * <p>A suffix with a unique name is already in its place, and any comparison ends on reaching it.
 * So the reduced text keeps only the tied names, and the one unique name after each run of them.
 * The sorted suffixes wait at the front of the array, and the kept ones are later put back among
 * them in their new order.
 */
public final class SortNaming implements Reduction {
  private static final int WORDS_PER_TASK = 1 << 8;

  private final Level above;
  private final LmsPositions lms;
  private final Workers workers;
  private final RawArray sorted;
  private final long words;
  private final PositionSet kept;

  /** Which of the sorted suffixes are kept. */
  private final Bitmap keptRows;

  /** How many of them come before each task's rows. */
  private final long[] keptBefore;

  private final Level below;

  private SortNaming(
      Level above, LmsPositions lms, Bitmap ties, long tied, Arena arena, Workers workers) {
    this.above = above;
    this.lms = lms;
    this.workers = workers;
    this.sorted = above.sa().slice(0, lms.count());
    this.words = (lms.count() + 63) / 64;
    this.kept = new PositionSet(arena, above.length());
    this.keptRows = new Bitmap(arena, lms.count());
    this.keptBefore = new long[Math.toIntExact((words - 1) / wordsPerTask() + 2)];
    long keptCount = choose(ties, tied);
    long[] namesBefore = countNames(ties, keptCount == lms.count());
    long firstRow = keptCount == lms.count() ? 0 : lms.count();
    // The terminator's name is 0, and the separator's goes unused.
    this.below = above.below(firstRow, keptCount, namesBefore[namesBefore.length - 1] + 1);
    writeNames(ties, namesBefore);
  }

  /** Returns null if nothing ties, so that the LMS suffixes are sorted already. */
  public static @Nullable Reduction reduce(
      Level level, LmsPositions lms, Arena arena, Workers workers, Tuning tuning) {
    RawArray sorted = level.sa().slice(0, lms.count());
    lms.copyTo(sorted);
    try (Arena scratch = new Arena()) {
      Bitmap ties = new Bitmap(scratch, lms.count());
      new PrefixSorter(level, -1, workers, tuning).sort(sorted, level.tail(lms.count()), ties);
      long tied = 0;
      for (long word = 0; word * 64 < lms.count(); word++) {
        tied += Long.bitCount(tiedRows(ties, word));
      }
      return tied == 0 ? null : new SortNaming(level, lms, ties, tied, arena, workers);
    }
  }

  @Override
  public Level level() {
    return below;
  }

  @Override
  public void expand() {
    if (below.length() == lms.count()) {
      Reduction.ofAll(above, below, lms, workers).expand();
      return;
    }
    RawArray positions = above.tail(below.length());
    workers.forEach(lms.chunks(), (chunk, worker) -> listKept(lms.scan(chunk), positions));
    Gather.all(below.sa(), positions, below.sa(), workers);
    workers.forRanges(
        words,
        wordsPerTask(),
        (from, to, worker) -> {
          long next = keptBefore[(int) (from / wordsPerTask())];
          for (long word = from; word < to; word++) {
            next = putBack(64 * word, keptRows.word(word), next);
          }
        });
  }

  private long putBack(long firstRow, long rows, long first) {
    long next = first;
    for (long rest = rows; rest != 0; rest &= rest - 1) {
      sorted.set(firstRow + Long.numberOfTrailingZeros(rest), below.sa().get(next++));
    }
    return next;
  }

  /** Marks the rows that tie with either neighbour. */
  private static long tiedRows(Bitmap ties, long word) {
    return ties.word(word) | ties.word(word) >>> 1 | ties.word(word + 1) << 63;
  }

  /** Fills the set of kept positions: all of them, if dropping gains little or finds no room. */
  private long choose(Bitmap ties, long tied) {
    long most = Math.min(lms.count() - lms.count() / 8, (above.length() - lms.count()) / 2);
    if (tied < most) {
      for (long word = 0; word < words; word++) {
        keepRows(64 * word, tiedRows(ties, word));
      }
      long count = keepFollowers(0);
      if (count <= most) {
        return count;
      }
    }
    return keepFollowers(1);
  }

  private void keepRows(long firstRow, long rows) {
    for (long rest = rows; rest != 0; rest &= rest - 1) {
      kept.add(sorted.get(firstRow + Long.numberOfTrailingZeros(rest)), 1);
    }
  }

  /** Adds the LMS position after each kept one, or all if told to, and returns the new count. */
  private long keepFollowers(long all) {
    long[] lastKept = new long[lms.chunks()];
    workers.forEach(
        lms.chunks(), (chunk, worker) -> lastKept[chunk] = keepFollowers(lms.scan(chunk), all));
    // Only now may a chunk's first position change: its own thread had to see it as it was.
    for (int chunk = 0; chunk < lastKept.length - 1; chunk++) {
      kept.add(lms.firstAfter(chunk), lastKept[chunk]);
    }
    kept.add(lms.firstAfter(-1), all);
    kept.add(above.length() - 1, 1);
    return kept.number();
  }

  /** Does so within one chunk, and returns 1 if the position after it is to be added too. */
  private long keepFollowers(TypeScanner scanner, long all) {
    long[] positions = new long[TypeScanner.LMS_BUFFER];
    int count = scanner.nextLms(positions);
    long lastKept = count == 0 ? 0 : kept.bit(positions[0]) | all;
    for (long follower = positions[0]; count > 0; count = scanner.nextLms(positions)) {
      kept.addFollowers(positions, count, follower, all);
      follower = positions[count - 1];
    }
    return lastKept;
  }

  /** Fills {@link #keptRows}, and returns the number of names before each task's rows. */
  private long[] countNames(Bitmap ties, boolean allKept) {
    long[] namesBefore = new long[keptBefore.length];
    workers.forRanges(
        words,
        wordsPerTask(),
        (from, to, worker) -> {
          long names = 0;
          long keptHere = 0;
          for (long word = from; word < to; word++) {
            int rows = (int) Math.min(64, sorted.length() - 64 * word);
            long mask = allKept ? -1L >>> -rows : keptMask(64 * word, rows);
            keptRows.setWord(word, mask);
            keptHere += Long.bitCount(mask);
            names += Long.bitCount(mask & ~ties.word(word));
          }
          namesBefore[(int) (from / wordsPerTask()) + 1] = names;
          keptBefore[(int) (from / wordsPerTask()) + 1] = keptHere;
        });
    for (int task = 1; task < namesBefore.length; task++) {
      namesBefore[task] += namesBefore[task - 1];
      keptBefore[task] += keptBefore[task - 1];
    }
    return namesBefore;
  }

  private long keptMask(long firstRow, int rows) {
    long mask = 0;
    for (int i = 0; i < rows; i++) {
      mask |= kept.bit(sorted.get(firstRow + i)) << i;
    }
    return mask;
  }

  private void writeNames(Bitmap ties, long[] namesBefore) {
    RawArray text = below.text();
    workers.forRanges(
        words,
        wordsPerTask(),
        (from, to, worker) -> {
          long name = FIRST_LETTER - 2 + namesBefore[(int) (from / wordsPerTask())];
          for (long word = from; word < to; word++) {
            name = writeNames(64 * word, keptRows.word(word), ~ties.word(word), name, text);
          }
        });
    text.set(text.length() - 1, TERMINATOR);
  }

  private long writeNames(long firstRow, long rows, long fresh, long lastName, RawArray text) {
    long name = lastName;
    for (long rest = rows; rest != 0; rest &= rest - 1) {
      int row = Long.numberOfTrailingZeros(rest);
      name += fresh >>> row & 1;
      text.set(kept.rank(sorted.get(firstRow + row)), name);
    }
    return name;
  }

  private void listKept(TypeScanner scanner, RawArray target) {
    long[] positions = new long[TypeScanner.LMS_BUFFER];
    for (int count; (count = scanner.nextLms(positions)) > 0; ) {
      long end = kept.rank(positions[0]) + kept.bit(positions[0]);
      int keptCount = 0;
      for (int i = 0; i < count; i++) {
        long position = positions[i];
        positions[keptCount] = position;
        keptCount += (int) kept.bit(position);
      }
      LmsPositions.storeDescending(positions, keptCount, target, end);
    }
  }

  /** Grows with the text, so that the counts kept for each task stay few. */
  private long wordsPerTask() {
    return Math.max(Math.min(WORDS_PER_TASK, words / 4 + 1), words >>> 12);
  }
}
