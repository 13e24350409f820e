package dev.suffolk.engine.internal.sort.pfp;

import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.Objects;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * Fills any window of the suffix array from a parse, with the document array and the BWT if they
 * are wanted. It never reads the text, and no thread waits for another.
 */
public final class RowScan {
  private static final int BATCH = PhraseSuffixes.BATCH;
  private static final int BATCHES_A_TASK = 8;

  /** So many of a group's occurrences are fetched ahead, which covers those of most groups. */
  private static final int PROBES = 3;

  private final Dictionary dictionary;
  private final Occurrences occurrences;
  private final PhraseSuffixes suffixes;
  private final Workers workers;
  private final Filler[] fillers;

  /** The first row of each batch of the dictionary's suffixes, and then the number of rows. */
  private final RawArray firstRows;

  RowScan(PrefixFreeParse parse, Arena arena, Workers workers) {
    this.dictionary = parse.dictionary();
    this.occurrences = parse.occurrences();
    this.suffixes = parse.suffixes();
    this.workers = workers;
    this.fillers = new Filler[workers.count()];
    Arrays.setAll(fillers, worker -> new Filler(arena));
    long batches = (suffixes.count() + BATCH - 1) / BATCH;
    this.firstRows = RawArray.allocate(arena, batches + 1, Width.BITS_64);
    workers.forRanges(
        batches,
        BATCHES_A_TASK,
        (from, to, worker) -> {
          for (long batch = from; batch < to; batch++) {
            firstRows.set(batch + 1, fillers[worker].countRows(batch));
          }
        });
    for (long batch = 0; batch < batches; batch++) {
      firstRows.set(batch + 1, firstRows.get(batch + 1) + firstRows.get(batch));
    }
  }

  /** Fills arrays of one length, each wide enough for its values, with the rows from one on. */
  public void fill(long fromRow, IntArray sa, @Nullable IntArray da, @Nullable IntArray bwt) {
    Objects.checkFromIndexSize(fromRow, sa.length(), firstRows.get(firstRows.length() - 1));
    if (sa.length() == 0) {
      return;
    }
    Window window =
        new Window(
            fromRow,
            fromRow + sa.length(),
            RawArray.writing(sa),
            da == null ? null : RawArray.writing(da.slice(0, sa.length())),
            bwt == null ? null : RawArray.writing(bwt.slice(0, sa.length())));
    long first = batchOf(fromRow);
    workers.forRanges(
        batchOf(window.to - 1) + 1 - first,
        BATCHES_A_TASK,
        (from, to, worker) -> {
          for (long batch = first + from; batch < first + to; batch++) {
            fillers[worker].fill(batch, window);
          }
        });
  }

  private long batchOf(long row) {
    return Positions.lowerBound(firstRows, 0, firstRows.length(), row + 1) - 1;
  }

  private record Window(
      long from, long to, RawArray sa, @Nullable RawArray da, @Nullable RawArray bwt) {}

  /** One thread's scratch. */
  private final class Filler {
    private final PhraseSuffixes.Groups groups = suffixes.new Groups();
    private final OccurrenceMerge merge;
    private final long[] slots = new long[PROBES * BATCH];
    private final long[] mergedSlots = new long[PROBES * BATCH];

    Filler(Arena arena) {
      this.merge = new OccurrenceMerge(occurrences, arena);
    }

    long countRows(long batch) {
      long rows = 0;
      for (int group = 0, count = read(batch); group < count; group++) {
        rows += rowsOf(group);
      }
      return rows;
    }

    void fill(long batch, Window window) {
      int count = read(batch);
      prefetch(count, window);
      long row = firstRows.get(batch);
      for (int group = 0; group < count && row < window.to; group++) {
        long end = row + rowsOf(group);
        if (end > window.from) {
          fillGroup(group, row, window);
        }
        row = end;
      }
    }

    private int read(long batch) {
      return groups.read(batch * BATCH, Math.min(suffixes.count(), (batch + 1) * BATCH));
    }

    private long rowsOf(int group) {
      return occurrences.firstSlot(groups.endPhrase(group))
          - occurrences.firstSlot(groups.firstPhrase(group));
    }

    private void prefetch(int count, Window window) {
      int merged = 0;
      for (int group = 0; group < count; group++) {
        long first = occurrences.firstSlot(groups.firstPhrase(group));
        long last = occurrences.firstSlot(groups.endPhrase(group)) - 1;
        for (int i = 0; i < PROBES; i++) {
          slots[PROBES * group + i] = first + (last - first) * i / (PROBES - 1);
          mergedSlots[merged + i] = slots[PROBES * group + i];
        }
        merged += groups.endPhrase(group) - groups.firstPhrase(group) > 1 ? PROBES : 0;
      }
      occurrences.ends().prefetch(slots, PROBES * count);
      occurrences.ranks().prefetch(mergedSlots, merged);
      if (window.da != null) {
        occurrences.documents().prefetch(slots, PROBES * count);
      }
      if (window.bwt != null) {
        for (int group = 0; group < count; group++) {
          slots[group] = dictionary.end(groups.firstPhrase(group)) - groups.length(group);
        }
        dictionary.text().prefetch(slots, count);
      }
    }

    private void fillGroup(int group, long firstRow, Window window) {
      long skipped = Math.max(0, window.from - firstRow);
      long row = firstRow + skipped;
      long first = groups.firstPhrase(group);
      if (groups.endPhrase(group) == first + 1) {
        long count = Math.min(rowsOf(group) - skipped, window.to - row);
        copy(
            first,
            occurrences.firstSlot(first) + skipped,
            count,
            groups.length(group),
            window,
            row - window.from);
        return;
      }
      merge.start(first, groups.endPhrase(group), skipped);
      while (row < window.to && merge.next()) {
        long count = Math.min(merge.to() - merge.from(), window.to - row);
        copy(merge.phrase(), merge.from(), count, groups.length(group), window, row - window.from);
        row += count;
      }
    }

    private void copy(long phrase, long slot, long count, long length, Window window, long offset) {
      copy(occurrences.ends(), slot, count, length, window.sa, offset);
      if (window.da != null) {
        copy(occurrences.documents(), slot, count, 0, window.da, offset);
      }
      RawArray bwt = window.bwt;
      if (bwt == null) {
        return;
      }
      int letter = dictionary.symbolBefore(phrase, length);
      if (letter == Symbols.SEPARATOR) {
        copy(occurrences.symbolsBefore(), slot, count, 0, bwt, offset);
      } else {
        repeat(letter, count, bwt, offset);
      }
    }

    private void repeat(int letter, long count, RawArray target, long offset) {
      if (target.width() == Width.BITS_8 && count >= Long.BYTES) {
        long word = letter * 0x0101_0101_0101_0101L;
        long to = target.addressOf(offset);
        for (long at = 0; at < count - Long.BYTES; at += Long.BYTES) {
          UnsafeApi.putLong(to + at, word);
        }
        UnsafeApi.putLong(to + count - Long.BYTES, word);
        return;
      }
      for (long i = 0; i < count; i++) {
        target.set(offset + i, letter);
      }
    }

    private void copy(
        RawArray source, long slot, long count, long less, RawArray target, long offset) {
      long done = 0;
      if (source.width() == target.width()) {
        // A word at a time. No entry is below less, so none borrows from its neighbour.

        long inEach = source.width() == Width.BITS_32 ? less << Integer.SIZE | less : less;
        long from = source.addressOf(slot);
        long to = target.addressOf(offset);
        long bytes = count * source.width().bytes();
        if (bytes >= Long.BYTES) {
          for (long at = 0; at < bytes - Long.BYTES; at += Long.BYTES) {
            UnsafeApi.putLong(to + at, UnsafeApi.getLong(from + at) - inEach);
          }
          UnsafeApi.putLong(
              to + bytes - Long.BYTES, UnsafeApi.getLong(from + bytes - Long.BYTES) - inEach);
          done = count;
        }
      }
      for (long i = done; i < count; i++) {
        target.set(offset + i, source.get(slot + i) - less);
      }
    }
  }
}
