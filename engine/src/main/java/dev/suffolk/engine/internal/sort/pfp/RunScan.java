package dev.suffolk.engine.internal.sort.pfp;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.RunSink;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import org.agrona.UnsafeApi;

/**
 * Turns a parse into the runs of the BWT, with the positions at their ends.
 *
 * <p>A group whose phrases all have the same letter before their suffix is within one run, and
 * costs nothing a row. Only the others are merged, and those that hold a sampled position. All
 * threads scan slices of the groups, while one hands the last round's runs to the sink.
 */
final class RunScan {
  private static final int SLICES_A_THREAD = 8;
  private static final int PHRASE_GRAIN = 1 << 10;

  /** Stands for a symbol in a slice's output, before a sample's row and position. */
  private static final long SAMPLE = -1;

  private final Dictionary dictionary;
  private final Occurrences occurrences;
  private final PhraseSuffixes suffixes;
  private final long sampleMask;
  private final Arena arena;

  /** A bit for each suffix of the dictionary, set if a sampled position starts with it. */
  private final RawArray sampled;

  private long rowsHandedOver;

  /** Takes the distance between sampled positions, which is a power of two. */
  RunScan(PrefixFreeParse parse, long sampleDistance, Arena arena) {
    this.dictionary = parse.dictionary();
    this.occurrences = parse.occurrences();
    this.suffixes = parse.suffixes();
    this.sampleMask = sampleDistance - 1;
    this.arena = arena;
    this.sampled =
        RawArray.allocate(arena, dictionary.text().length() / Long.SIZE + 1, Width.BITS_64);
  }

  void feed(RunSink sink, int sliceSuffixes, Span span) {
    Workers workers = span.workers();
    workers.forRanges(dictionary.phrases(), PHRASE_GRAIN, (from, to, w) -> markSamples(from, to));
    Slice[] scanned = newSlices(workers);
    Slice[] ready = newSlices(workers);
    long roundSuffixes = (long) sliceSuffixes * scanned.length;
    for (long first = 0; first < suffixes.count() + roundSuffixes; first += roundSuffixes) {
      round(sink, ready, scanned, first, sliceSuffixes, workers);
      Slice[] emptied = ready;
      ready = scanned;
      scanned = emptied;
      span.report(Math.min(1, (double) first / suffixes.count()));
    }
  }

  private Slice[] newSlices(Workers workers) {
    Slice[] slices = new Slice[SLICES_A_THREAD * workers.count()];
    Arrays.setAll(slices, i -> new Slice());
    return slices;
  }

  private void round(
      RunSink sink, Slice[] ready, Slice[] scanned, long first, long size, Workers workers) {
    workers.forEach(
        1 + scanned.length,
        (task, worker) -> {
          if (task == 0) {
            for (Slice slice : ready) {
              slice.handOver(sink);
            }
          } else {
            long from = first + (task - 1) * size;
            scanned[task - 1].scan(from, Math.min(suffixes.count(), from + size));
          }
        });
  }

  private void markSamples(long firstPhrase, long endPhrase) {
    for (long phrase = firstPhrase; phrase < endPhrase; phrase++) {
      long length = dictionary.length(phrase);
      long owned = dictionary.owned(phrase);
      long endSlot = occurrences.firstSlot(phrase + 1);
      for (long slot = occurrences.firstSlot(phrase); slot < endSlot; slot++) {
        long start = occurrences.ends().get(slot) - length;
        for (long offset = -start & sampleMask; offset < owned; offset += sampleMask + 1) {
          long bit = dictionary.start(phrase) + offset;
          UnsafeApi.getAndBitwiseOrLong(null, sampled.addressOf(bit >>> 6), 1L << bit);
        }
      }
    }
  }

  private boolean isSampled(long phrase, long length) {
    long bit = dictionary.end(phrase) - length;
    return (sampled.get(bit >>> 6) >>> bit & 1) != 0;
  }

  /** The runs of some consecutive groups. Its rows count from its own first. */
  private final class Slice {
    private final PhraseSuffixes.Groups groups = suffixes.new Groups();
    private final OccurrenceMerge merge = new OccurrenceMerge(occurrences, arena);
    private final RawArray ranks = occurrences.ranks();
    private final RawArray ends = occurrences.ends();
    private final long[] symbols = new long[PhraseSuffixes.BATCH];
    private final Longs output = new Longs(arena);
    private final long[] slots = new long[PhraseSuffixes.BATCH];
    private long rows;

    /** Keeps alive the loads that fetch a batch's data ahead of its use. */
    @SuppressWarnings("UnusedVariable")
    private long loaded;

    // The run that is still open.
    private long symbol;
    private long firstRow;
    private long firstPosition;
    private long lastPosition;

    // Its last group, if that wasn't merged: few end a run, so the last position waits.
    private long lastFirstPhrase;
    private long lastEndPhrase;
    private long lastLength;

    void scan(long from, long to) {
      for (long first = from; first < to; first += PhraseSuffixes.BATCH) {
        int count = groups.read(first, Math.min(to, first + PhraseSuffixes.BATCH));
        load(count);
        addAll(count);
      }
      closeRun();
    }

    /** Reads what a batch of groups will need in loops that don't branch, so the misses overlap. */
    private void load(int count) {
      long sum = 0;
      for (int group = 0; group < count; group++) {
        long phrase = groups.firstPhrase(group);
        symbols[group] = dictionary.symbolBefore(phrase, groups.length(group));
        sum += sampled.get((dictionary.end(phrase) - groups.length(group)) >>> 6);
        slots[group] = occurrences.firstSlot(phrase);
      }
      // Most groups of one phrase only lengthen a run, and never read their slots.
      int needed = 0;
      for (int group = 1; group < count; group++) {
        long others = groups.endPhrase(group) - groups.firstPhrase(group) - 1;
        slots[needed] = slots[group];
        needed += (int) (-(others | (symbols[group] ^ symbols[group - 1])) >>> 63);
      }
      for (int i = 0; i < needed; i++) {
        sum += ranks.get(slots[i]) + ends.get(slots[i]);
      }
      loaded = sum;
    }

    private void addAll(int count) {
      for (int group = 0; group < count; group++) {
        add(groups.firstPhrase(group), groups.endPhrase(group), groups.length(group), group);
      }
    }

    void handOver(RunSink sink) {
      for (long i = 0; i < output.size(); i += 4) {
        if (output.get(i) == SAMPLE) {
          sink.sample(rowsHandedOver + output.get(i + 1), output.get(i + 2));
        } else {
          sink.run((int) output.get(i), output.get(i + 1), output.get(i + 2), output.get(i + 3));
        }
      }
      rowsHandedOver += rows;
      output.resize(0);
      rows = 0;
      firstRow = 0;
    }

    private void add(long first, long end, long length, int group) {
      long letter = symbols[group];
      if (letter == Symbols.SEPARATOR || needsMerging(first, end, length)) {
        addMerged(first, end, length);
        return;
      }
      if (!continues(letter)) {
        openRun(letter, ends.get(lowestSlot(first, end)) - length);
      }
      rows += occurrences.firstSlot(end) - occurrences.firstSlot(first);
      lastFirstPhrase = first;
      lastEndPhrase = end;
      lastLength = length;
    }

    private boolean needsMerging(long first, long end, long length) {
      boolean needed = isSampled(first, length);
      for (long phrase = first + 1; phrase < end && !needed; phrase++) {
        needed = !dictionary.sharesSuffix(phrase, length + 1) || isSampled(phrase, length);
      }
      return needed;
    }

    private void addMerged(long first, long end, long length) {
      for (merge.start(first, end, 0); merge.next(); ) {
        if (isSampled(merge.phrase(), length)) {
          addSamples(merge.from(), merge.to(), length);
        }
        int letter = dictionary.symbolBefore(merge.phrase(), length);
        if (letter == Symbols.SEPARATOR) {
          addWholePhrases(merge.from(), merge.to(), length);
        } else {
          addSlots(letter, merge.from(), merge.to(), length);
        }
      }
    }

    private void addSamples(long from, long to, long length) {
      for (long slot = from; slot < to; slot++) {
        long position = ends.get(slot) - length;
        if ((position & sampleMask) == 0) {
          emit(SAMPLE, rows + slot - from, position, 0);
        }
      }
    }

    private void addWholePhrases(long from, long to, long length) {
      RawArray before = occurrences.symbolsBefore();
      for (long first = from, end; first < to; first = end) {
        long code = before.get(first);
        end = first + 1;
        while (code >= Symbols.FIRST_LETTER && end < to && before.get(end) == code) {
          end++;
        }
        addSlots(code, first, end, length);
      }
    }

    private void addSlots(long code, long from, long to, long length) {
      if (!continues(code)) {
        openRun(code, ends.get(from) - length);
      }
      rows += to - from;
      lastPosition = ends.get(to - 1) - length;
      lastEndPhrase = 0;
    }

    private boolean continues(long code) {
      return code == symbol && code >= Symbols.FIRST_LETTER && rows > firstRow;
    }

    private void openRun(long code, long position) {
      closeRun();
      symbol = code;
      firstPosition = position;
    }

    private void closeRun() {
      if (rows > firstRow) {
        long last =
            lastEndPhrase == 0
                ? lastPosition
                : ends.get(highestSlot(lastFirstPhrase, lastEndPhrase)) - lastLength;
        emit(symbol, rows - firstRow, firstPosition, last);
        firstRow = rows;
      }
    }

    private long lowestSlot(long first, long end) {
      long lowest = occurrences.firstSlot(first);
      for (long phrase = first + 1; phrase < end; phrase++) {
        long slot = occurrences.firstSlot(phrase);
        lowest = ranks.get(slot) < ranks.get(lowest) ? slot : lowest;
      }
      return lowest;
    }

    private long highestSlot(long first, long end) {
      long highest = occurrences.firstSlot(first + 1) - 1;
      for (long phrase = first + 1; phrase < end; phrase++) {
        long slot = occurrences.firstSlot(phrase + 1) - 1;
        highest = ranks.get(slot) > ranks.get(highest) ? slot : highest;
      }
      return highest;
    }

    private void emit(long kind, long first, long second, long third) {
      output.add(kind);
      output.add(first);
      output.add(second);
      output.add(third);
    }
  }
}
