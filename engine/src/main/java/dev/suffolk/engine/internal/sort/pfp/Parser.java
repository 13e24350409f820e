package dev.suffolk.engine.internal.sort.pfp;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import org.agrona.collections.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text once, from front to back, and lists its phrases by their numbers in a table.
 *
 * <p>That list, the <em>parse</em>, is itself a collection: a phrase is its number plus 2, and a
 * final one is followed by the separator or terminator that follows it in the text. All threads cut
 * chunks and look their phrases up, and between rounds one adds the few that were new.
 */
final class Parser {
  private static final int CHUNKS_A_THREAD = 8;
  private static final int MOST_CHUNKS = 256;
  private static final int BATCH = 64;
  private static final int GAVE_UP = -1;

  /** Says whether a parse of some size is still worth finishing. */
  @FunctionalInterface
  interface Limit {
    boolean allows(long parseLength, long phrases, long phraseSymbols);
  }

  private final ScannedText source;
  private final RawArray text;
  private final Triggers triggers;
  private final PhraseTable table;
  private final Tuning tuning;
  private final Limit limit;
  private final GrowingSegment parse;
  private final int symbolBytes;

  /** No phrase of this length would be allowed, so none is followed further. */
  private final long longest;

  Parser(ScannedText source, PhraseTable table, Tuning tuning, Limit limit, Arena arena) {
    this.source = source;
    this.text = RawArray.reading(source.symbols());
    this.triggers = new Triggers(text, tuning.phraseLength());
    this.table = table;
    this.tuning = tuning;
    this.limit = limit;
    this.parse = arena.allocateGrowing(2L * Integer.BYTES * text.length() / tuning.phraseLength());
    this.symbolBytes = text.width().bytes();
    long length = 1;
    while (length < text.length() && limit.allows(1, 1, length)) {
      length *= 2;
    }
    this.longest = length;
  }

  /** Returns the parse, or null as soon as it passes the limit. */
  @Nullable RawArray parse(Span span) {
    Chunk[] chunks = new Chunk[Math.min(MOST_CHUNKS, CHUNKS_A_THREAD * span.workers().count())];
    Arrays.setAll(chunks, i -> new Chunk());
    long grain = tuning.chunkSymbols();
    for (long done = 0; done < text.length(); ) {
      long first = done;
      long size = Math.min(text.length() - first, grain * chunks.length);
      span.workers()
          .forRanges(
              size,
              grain,
              (from, to, worker) -> chunks[(int) (from / grain)].cut(first + from, first + to));
      for (int i = 0; i * grain < size; i++) {
        if (!chunks[i].append()) {
          return null;
        }
      }
      done += size;
      source.pass(first, done);
      span.report((double) done / text.length());
    }
    return whole();
  }

  private RawArray whole() {
    return RawArray.writing(IntArray.over(parse.segment(), Width.BITS_32));
  }

  /** The phrases that start in one range of the text. */
  private final class Chunk {
    private final long[] starts = new long[BATCH];
    private final long[] ends = new long[BATCH];
    private final long[] hashes = new long[BATCH];

    /** Each phrase that the table lacked: its place among the names, start, end and hash. */
    private final LongArrayList absent = new LongArrayList();

    private long[] names = new long[2 * BATCH];
    private int count;

    /** Keeps alive the loads that fetch a batch's slots ahead of its searches. */
    @SuppressWarnings("UnusedVariable")
    private long loaded;

    void cut(long from, long to) {
      count = 0;
      absent.clear();
      int window = Triggers.window(text.width());
      for (long start = triggers.firstStart(from, to); start < to; ) {
        int size = 0;
        for (; size < BATCH && start < to; size++) {
          long end = triggers.end(start, to + longest);
          if (end == Triggers.TOO_LONG) {
            count = GAVE_UP;
            return;
          }
          starts[size] = start;
          ends[size] = end;
          hashes[size] = Bytes.hash(text.addressOf(start), bytes(start, end));
          start = end < 0 ? ~end + 1 : end - window;
        }
        name(size);
      }
    }

    private void name(int size) {
      if (count + 2 * size > names.length) {
        names = Arrays.copyOf(names, 2 * names.length);
      }
      long sum = 0;
      for (int i = 0; i < size; i++) {
        sum += table.load(hashes[i]);
      }
      loaded = sum;
      for (int i = 0; i < size; i++) {
        long phrase = table.find(hashes[i], text.addressOf(starts[i]), bytes(starts[i], ends[i]));
        if (phrase == PhraseTable.ABSENT) {
          absent.addLong(count);
          absent.addLong(starts[i]);
          absent.addLong(ends[i]);
          absent.addLong(hashes[i]);
        }
        names[count++] = Symbols.FIRST_LETTER + phrase;
        if (ends[i] < 0) {
          names[count++] = ~ends[i] == text.length() - 1 ? Symbols.TERMINATOR : Symbols.SEPARATOR;
        }
      }
    }

    /** Adds the new phrases to the table and all to the parse, if the limit allows it. */
    boolean append() {
      if (count == GAVE_UP) {
        return false;
      }
      long length = parse.size() / Integer.BYTES + count;
      for (int i = 0; i < absent.size(); i += 4) {
        long start = absent.getLong(i + 1);
        long end = absent.getLong(i + 2);
        long hash = absent.getLong(i + 3);
        long bytes = bytes(start, end);
        long phrase = table.find(hash, text.addressOf(start), bytes);
        if (phrase == PhraseTable.ABSENT) {
          if (!limit.allows(length, table.count() + 1, table.symbols() + bytes / symbolBytes)) {
            return false;
          }
          phrase = table.add(hash, text.addressOf(start), bytes, end < 0);
        }
        names[(int) absent.getLong(i)] = Symbols.FIRST_LETTER + phrase;
      }
      parse.extend((long) count * Integer.BYTES);
      whole().write(length - count, count, names);
      return limit.allows(length, table.count(), table.symbols());
    }

    private long bytes(long start, long end) {
      return ((end < 0 ? ~end : end) - start) * symbolBytes;
    }
  }
}
