package dev.suffolk.engine.internal.sort.lms;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.internal.RawArray;
import org.jspecify.annotations.Nullable;

/**
 * The LMS positions of a text, which are never listed but found again by scanning.
 *
 * <p>The text is cut into a bounded number of chunks that can be scanned independently. A chunk
 * {@code [from, to)} owns the LMS positions in {@code (from, to]}. The terminator is always one.
 */
public final class LmsPositions {
  private static final int MOST_CHUNKS = 1 << 12;

  private final RawArray text;
  private final boolean withMarks;
  private final @Nullable RawArray masks;
  private final Workers workers;
  private final long chunkSymbols;
  private final int chunks;
  private final boolean[] smallerAtStart;
  private final long[] countBefore;
  private final long[] firstFrom;

  /**
   * Counts the positions.
   *
   * @param withMarks whether every separator, and every position after one, counts as LMS too
   * @param masks {@link #masksFor} words in which to keep what it finds, which makes scans quicker
   */
  public LmsPositions(
      RawArray text,
      boolean withMarks,
      @Nullable RawArray masks,
      Workers workers,
      int leastChunkSymbols) {
    this.masks = masks;
    this.withMarks = withMarks;
    this.text = text;
    this.workers = workers;
    long pairs = text.length() - 1;
    this.chunkSymbols = Math.max(leastChunkSymbols, (pairs / MOST_CHUNKS + 64) & -64);
    this.chunks = (int) ((pairs + chunkSymbols - 1) / chunkSymbols);
    this.smallerAtStart = new boolean[chunks + 1];
    this.countBefore = new long[chunks + 1];
    this.firstFrom = new long[chunks + 1];
    findTypesAtStarts();
    workers.forEach(chunks, (chunk, worker) -> survey(chunk));
    for (int chunk = 0; chunk < chunks; chunk++) {
      countBefore[chunk + 1] += countBefore[chunk];
    }
    for (int chunk = chunks - 1; chunk >= 0; chunk--) {
      firstFrom[chunk] = firstFrom[chunk] != 0 ? firstFrom[chunk] : firstFrom[chunk + 1];
    }
  }

  public static long masksFor(long symbols) {
    return symbols / Long.SIZE + 1;
  }

  public long count() {
    return countBefore[chunks];
  }

  public int chunks() {
    return chunks;
  }

  /** Returns the number of LMS positions in a chunk and those before it. */
  public long countThrough(int chunk) {
    return countBefore[chunk + 1];
  }

  /** Returns the first LMS position after a chunk, or 0 after the last. */
  public long firstAfter(int chunk) {
    return firstFrom[chunk + 1];
  }

  public TypeScanner scan(int chunk) {
    return scan(chunk, masks);
  }

  /** Stores all the positions, in text order. */
  public void copyTo(RawArray target) {
    workers.forEach(
        chunks,
        (chunk, worker) -> {
          TypeScanner scanner = scan(chunk);
          long[] positions = new long[TypeScanner.LMS_BUFFER];
          long end = countThrough(chunk);
          for (int count; (count = scanner.nextLms(positions)) > 0; end -= count) {
            storeDescending(positions, count, target, end);
          }
        });
  }

  /** Stores values at {@code end - 1}, {@code end - 2} and so on. */
  public static void storeDescending(long[] values, int count, RawArray target, long end) {
    for (int i = 0; i < count; i++) {
      target.set(end - 1 - i, values[i]);
    }
  }

  private TypeScanner scan(int chunk, @Nullable RawArray known) {
    return new TypeScanner(
        text, start(chunk), start(chunk + 1), smallerAtStart[chunk + 1], withMarks, known);
  }

  private long start(int chunk) {
    return Math.min(chunk * chunkSymbols, text.length() - 1);
  }

  /** A chunk that is one run of a symbol takes its type from the next, so no run is read twice. */
  private void findTypesAtStarts() {
    long[] firstStep = new long[chunks];
    workers.forEach(
        chunks,
        (chunk, worker) -> {
          long symbol = text.get(start(chunk));
          long position = start(chunk) + 1;
          for (long end = start(chunk + 1); position < end && text.get(position) == symbol; ) {
            position++;
          }
          firstStep[chunk] = text.get(position) - symbol;
        });
    smallerAtStart[chunks] = true;
    for (int chunk = chunks - 1; chunk >= 0; chunk--) {
      smallerAtStart[chunk] =
          firstStep[chunk] == 0 ? smallerAtStart[chunk + 1] : firstStep[chunk] > 0;
    }
  }

  private void survey(int chunk) {
    long count = 0;
    long first = 0;
    for (TypeScanner scanner = scan(chunk, null); scanner.advance(); ) {
      if (masks != null) {
        scanner.keepIn(masks);
      }
      long mask = scanner.lmsMask();
      count += Long.bitCount(mask);
      first = mask == 0 ? first : scanner.blockEnd() - 63 + Long.numberOfLeadingZeros(mask);
    }
    countBefore[chunk + 1] = count;
    firstFrom[chunk] = first;
  }
}
