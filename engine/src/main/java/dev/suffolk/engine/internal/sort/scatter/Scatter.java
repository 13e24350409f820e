package dev.suffolk.engine.internal.sort.scatter;

import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Lanes;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * Fills the rows of a text from its sorted phrases, a window at a time and in order.
 *
 * <p>Every suffix starts with a suffix of its phrase, which gives it a range of rows. Within the
 * range, the order is that of the phrases that follow. So one pass over the {@link Pairs} fills any
 * ranges: each suffix of a pair's phrase is appended to its own. That reads no text, and threads
 * take <em>slices</em> of the pairs, each with cursors of its own.
 */
public final class Scatter {
  private static final int GRAIN = 1 << 14;
  private static final int BLOCK = 1 << 10;

  private final PhraseSuffixes phrases;
  private final Pairs pairs;
  private final Workers workers;
  private final int slices;

  /** By slice, and then by phrase: how many of its pairs have that phrase. */
  private final RawArray counts;

  /** By range: its first row. */
  private final RawArray firstRows;

  /** By phrase: its first entry in the current window, and below that in 32 bits how many. */
  private final RawArray heads;

  private final RawArray cursors;
  private final long largestRange;
  private final WindowMarks marked;

  private long row;
  private long range;
  private long pairsInBwt;

  Scatter(
      Arena arena,
      PhraseSuffixes phrases,
      Pairs pairs,
      long symbols,
      ScatterTuning tuning,
      Workers workers) {
    this.phrases = phrases;
    this.pairs = pairs;
    this.workers = workers;
    long tableBytes = (long) (symbols * tuning.tableBytes());
    Width width = Width.forPositions(symbols);
    this.slices =
        (int) Math.max(1, Math.min(workers.count(), tableBytes / width.bytes() / phrases.count()));
    this.counts = RawArray.allocate(arena, slices * phrases.count(), width);
    this.firstRows = RawArray.allocate(arena, phrases.rangeCount() + 1, width);
    this.heads = RawArray.allocate(arena, phrases.count(), Width.BITS_64);
    this.marked = new WindowMarks(arena, phrases, pairs, workers);
    this.cursors =
        RawArray.allocate(
            arena,
            Math.max(1, Math.min(slices * phrases.rangeCount(), tableBytes / width.bytes())),
            width);
    workers.forEach(slices, (slice, worker) -> countPhrases(slice));
    this.largestRange = placeRanges();
  }

  /** Returns the rows of the terminator and the separators in number. They come first. */
  public long marks() {
    return firstRows.get(0);
  }

  /** Returns the position in one of those rows. */
  public long mark(long markRow) {
    return pairs.position(markRow);
  }

  /** Returns the fewest rows that a window must have room for. */
  public long leastWindow() {
    return Math.max(1, largestRange);
  }

  /**
   * Starts the next window, with as many rows as fit. The one before must have been filled. Its BWT
   * still needs {@link #completeBwt}.
   */
  public Window next(IntArray sa, @Nullable IntArray bwt) {
    long firstRow = row;
    long firstRange = range;
    long limit = firstRow + sa.length();
    range = endOfWindow(firstRange, limit);
    row = Math.min(limit, firstRows.get(range));
    RawArray rows = RawArray.writing(sa.slice(0, row - firstRow));
    RawArray symbols = bwt == null ? null : RawArray.writing(bwt.slice(0, row - firstRow));
    copyMarks(firstRow, rows, symbols);
    long ranges = range - firstRange;
    int teams = ranges == 0 ? 0 : (int) Math.min(slices, cursors.length() / ranges);
    workers.forRanges(heads.length(), BLOCK, (first, end, worker) -> moveHeads(first, end));
    workers.forEach(
        teams,
        (team, worker) ->
            countRows(
                team * slices / teams,
                (team + 1) * slices / teams,
                firstRange,
                cursors.slice(team * ranges, (team + 1) * ranges)));
    workers.forRanges(
        ranges,
        BLOCK,
        (first, end, worker) -> placeCursors(first, end, firstRange, teams, firstRow));
    var content = new SliceScatter.Content(heads, reaching(firstRange, sa.length()));
    SliceScatter[] parts = new SliceScatter[teams];
    Arrays.setAll(
        parts,
        team ->
            new SliceScatter(
                phrases,
                pairs,
                content,
                new SliceScatter.Target(
                    rows, symbols, firstRange, cursors.slice(team * ranges, (team + 1) * ranges)),
                sliceStart(team * slices / teams),
                sliceStart((team + 1) * slices / teams)));
    return new Window(firstRow, row - firstRow, parts);
  }

  /**
   * Finishes the BWT of the next rows. A phrase doesn't know the symbol before its own start, and
   * has left a 0 there. Those rows come in the order of the pairs, which do know.
   */
  public void completeBwt(IntArray block) {
    RawArray bwt = RawArray.writing(block);
    long[] before = new long[(int) ((bwt.length() - 1) / GRAIN + 2)];
    workers.forRanges(
        bwt.length(),
        GRAIN,
        (from, to, worker) ->
            before[(int) (from / GRAIN) + 1] = zeros(bwt, from, (int) (to - from)));
    before[0] = pairsInBwt;
    Arrays.parallelPrefix(before, Long::sum);
    pairsInBwt = before[before.length - 1];
    workers.forRanges(
        bwt.length(),
        GRAIN,
        (from, to, worker) ->
            fillZeros(bwt, from, (int) (to - from), before[(int) (from / GRAIN)]));
  }

  /** The rows from {@code firstRow} on, which are filled in any number of steps. */
  public static final class Window {
    private final long firstRow;
    private final long length;
    private final SliceScatter[] parts;

    private Window(long firstRow, long length, SliceScatter[] parts) {
      this.firstRow = firstRow;
      this.length = length;
      this.parts = parts;
    }

    public long firstRow() {
      return firstRow;
    }

    public long length() {
      return length;
    }

    public int slices() {
      return parts.length;
    }

    /** Does a slice's work up to a share of it. Threads may fill different slices at once. */
    public void fill(int slice, double share) {
      parts[slice].advance(share);
    }
  }

  /** Returns the end of the ranges that fit in a window, given the row at which its room ends. */
  private long endOfWindow(long firstRange, long limit) {
    // Two slices at least should have room for their cursors.
    long mostRanges = Math.max(1, cursors.length() / Math.min(2, slices));
    long lastRange = Math.min(phrases.rangeCount(), firstRange + mostRanges);
    return Math.max(
        firstRange, Positions.lowerBound(firstRows, firstRange, lastRange + 1, limit + 1) - 1);
  }

  /** A window of all ranges takes every pair, and one of none makes no pass. */
  private LongUnaryOperator reaching(long firstRange, long room) {
    return range == firstRange || range - firstRange == phrases.rangeCount()
        ? firstPair -> -1L
        : marked.of(firstRange, range, first -> endOfWindow(first, firstRows.get(first) + room));
  }

  private long sliceStart(int slice) {
    return pairs.count() * slice / slices;
  }

  private void countPhrases(int slice) {
    RawArray own = counts.slice(slice * phrases.count(), (slice + 1) * phrases.count());
    for (long from = sliceStart(slice), end = sliceStart(slice + 1); from < end; from += GRAIN) {
      countPhrases(from, (int) Math.min(GRAIN, end - from), own);
    }
  }

  private void countPhrases(long from, int count, RawArray own) {
    for (int i = 0; i < count; i++) {
      long phrase = pairs.phrase(from + i);
      own.set(phrase, own.get(phrase) + 1);
    }
  }

  private long occurrences(long phrase, int firstSlice, int endSlice) {
    long sum = 0;
    for (int slice = firstSlice; slice < endSlice; slice++) {
      sum += counts.get(slice * phrases.count() + phrase);
    }
    return sum;
  }

  /** Finds each range's first row, and returns the rows of the largest. */
  private long placeRanges() {
    for (long first = 0; first < phrases.count(); first += BLOCK) {
      sizeRanges(first, Math.min(phrases.count(), first + BLOCK));
    }
    firstRows.set(0, 1 + occurrences(Symbols.SEPARATOR, 0, slices));
    long largest = 0;
    for (long first = 1; first < firstRows.length(); first += BLOCK) {
      largest = Math.max(largest, addUpSizes(first, Math.min(firstRows.length(), first + BLOCK)));
    }
    return largest;
  }

  private void sizeRanges(long from, long to) {
    for (long phrase = from; phrase < to; phrase++) {
      long first = phrases.firstEntries.get(phrase);
      heads.set(phrase, first << Integer.SIZE);
      addRows(
          first,
          phrases.firstEntries.get(phrase + 1),
          occurrences(phrase, 0, slices),
          firstRows,
          1);
    }
  }

  private long addUpSizes(long from, long to) {
    long largest = 0;
    for (long next = from, sum = firstRows.get(from - 1); next < to; next++) {
      largest = Math.max(largest, firstRows.get(next));
      sum += firstRows.get(next);
      firstRows.set(next, sum);
    }
    return largest;
  }

  private void addRows(long firstEntry, long endEntry, long count, RawArray sizes, long offset) {
    for (long entry = firstEntry; entry < endEntry; entry++) {
      long own = phrases.range(entry) + offset;
      sizes.set(own, sizes.get(own) + count);
    }
  }

  private void copyMarks(long from, RawArray sa, @Nullable RawArray bwt) {
    long count = Math.max(0, Math.min(sa.length(), marks() - from));
    workers.forRanges(
        count,
        GRAIN,
        (first, end, worker) -> {
          for (long i = first; i < end; i++) {
            sa.set(i, mark(from + i));
          }
        });
    if (bwt != null) {
      bwt.clear(0, count);
    }
  }

  private void moveHeads(long from, long to) {
    for (long phrase = from; phrase < to; phrase++) {
      long head = heads.get(phrase);
      long first = (head >>> Integer.SIZE) + (int) head;
      long end = first;
      for (long last = phrases.firstEntries.get(phrase + 1);
          end < last && phrases.range(end) < range; ) {
        end++;
      }
      heads.set(phrase, first << Integer.SIZE | (end - first));
    }
  }

  private void countRows(int firstSlice, int endSlice, long firstRange, RawArray rows) {
    rows.clear(0, rows.length());
    for (long from = 0; from < phrases.count(); from += BLOCK) {
      countRows(
          from, Math.min(phrases.count(), from + BLOCK), firstSlice, endSlice, firstRange, rows);
    }
  }

  private void countRows(
      long from, long to, int firstSlice, int endSlice, long firstRange, RawArray rows) {
    for (long phrase = from; phrase < to; phrase++) {
      long head = heads.get(phrase);
      long count = (int) head == 0 ? 0 : occurrences(phrase, firstSlice, endSlice);
      if (count > 0) {
        addRows(
            head >>> Integer.SIZE, (head >>> Integer.SIZE) + (int) head, count, rows, -firstRange);
      }
    }
  }

  /** Turns each team's count of rows in some of the window's ranges into its first row there. */
  private void placeCursors(long from, long to, long firstRange, int teams, long firstRow) {
    long ranges = range - firstRange;
    for (long own = from; own < to; own++) {
      long cursor = firstRows.get(firstRange + own) - firstRow;
      for (int team = 0; team < teams; team++) {
        long rows = cursors.get(team * ranges + own);
        cursors.set(team * ranges + own, cursor);
        cursor += rows;
      }
    }
  }

  private static long zeros(RawArray bwt, long from, int count) {
    Lanes lanes = new Lanes(bwt.width());
    int words = count / lanes.perWord();
    long address = bwt.addressOf(from);
    long zeros = 0;
    for (int i = 0; i < words; i++) {
      zeros += Long.bitCount(lanes.zeros(UnsafeApi.getLong(address + (long) Long.BYTES * i)));
    }
    for (int i = words * lanes.perWord(); i < count; i++) {
      zeros += (bwt.get(from + i) - 1) >>> 63;
    }
    return zeros;
  }

  private void fillZeros(RawArray bwt, long from, int count, long firstPair) {
    int[] places = new int[count + 1];
    int zeros = 0;
    for (int i = 0; i < count; i++) {
      places[zeros] = i;
      zeros += (int) ((bwt.get(from + i) - 1) >>> 63);
    }
    for (int i = 0; i < zeros; i++) {
      bwt.set(from + places[i], phrases.lastSymbols.get(pairs.phrase(firstPair + i)));
    }
  }
}
