package dev.suffolk.engine.internal.collection;

import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.agrona.UnsafeApi;

/** Counts the values of a text. */
public final class CodeCounts {
  private static final int GRAIN = 1 << 21;
  private static final int BLOCK_WORDS = 1 << 9;

  private CodeCounts() {}

  /** Returns how often each code occurs, and throws what {@code blame} makes if that can't be. */
  public static long[] of(
      IntArray text, int codes, long documents, Function<String, RuntimeException> blame, Job job) {
    long[] totals = histogram(text, true, job);
    if (Arrays.stream(totals, codes, totals.length).anyMatch(count -> count != 0)) {
      throw blame.apply("it holds codes that its alphabet lacks");
    }
    if (totals[Symbols.TERMINATOR] != 1 || totals[Symbols.SEPARATOR] != documents) {
      throw blame.apply("its separators and terminator don't suit its documents");
    }
    return Arrays.copyOf(totals, codes);
  }

  /** Counts every value of 8 or 16 bits. A paged text is left no more resident than it was. */
  static long[] histogram(IntArray text, boolean paged, Job job) {
    long[] totals = new long[1 << text.width().bits()];
    Paging.Visitor<RuntimeException> count =
        (first, piece) -> {
          job.workers()
              .forRanges(
                  piece.length(),
                  GRAIN,
                  (from, to, worker) -> add(RawArray.reading(piece.slice(from, to)), totals));
          job.progress(first + piece.length(), text.length());
        };
    if (paged) {
      Paging.forEach(text, 0, text.length(), count);
    } else {
      count.visit(0, text);
    }
    return totals;
  }

  /** Counts 16 bits at a time, whatever the width, which halves the increments for bytes. */
  private static void add(RawArray piece, long[] totals) {
    RawArray words = piece.as(Width.BITS_64);
    int[] counts = new int[1 << Character.SIZE];
    for (long from = 0; from < words.length(); from += BLOCK_WORDS) {
      addBlock(words.addressOf(from), (int) Math.min(BLOCK_WORDS, words.length() - from), counts);
    }
    int bytes = piece.width().bytes();
    long head = (words.addressOf(0) - piece.addressOf(0)) / bytes;
    long tail = head + words.length() * Long.BYTES / bytes;
    synchronized (totals) {
      if (bytes == 1) {
        addPairs(counts, totals);
      } else {
        Arrays.setAll(totals, value -> totals[value] + counts[value]);
      }
      LongStream.concat(LongStream.range(0, head), LongStream.range(tail, piece.length()))
          .forEach(position -> totals[(int) piece.get(position)]++);
    }
  }

  private static void addPairs(int[] pairs, long[] totals) {
    for (int high = 0; high < totals.length; high++) {
      addRow(pairs, high, totals);
    }
  }

  private static void addRow(int[] pairs, int high, long[] totals) {
    long sum = 0;
    for (int low = 0; low < totals.length; low++) {
      totals[low] += pairs[high << Byte.SIZE | low];
      sum += pairs[high << Byte.SIZE | low];
    }
    totals[high] += sum;
  }

  private static void addBlock(long address, int words, int[] counts) {
    for (int i = 0; i < words; i++) {
      long word = UnsafeApi.getLong(address + (long) Long.BYTES * i);
      counts[(char) word]++;
      counts[(char) (word >>> 16)]++;
      counts[(char) (word >>> 32)]++;
      counts[(char) (word >>> 48)]++;
    }
  }
}
