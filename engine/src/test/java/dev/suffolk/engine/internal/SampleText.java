package dev.suffolk.engine.internal;

import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A small text in dense codes, and its arrays by brute force. */
public record SampleText(long[] symbols, long alphabetSize) {
  private static final long[] LETTER_COUNTS = {1, 2, 2, 3, 4, 4, 20, 254, 300, 70_000};

  /** Mixes noise, runs, repeats of earlier stretches, and empty documents. */
  public static SampleText random(SplittableRandom random, int longest) {
    long letters = LETTER_COUNTS[random.nextInt(LETTER_COUNTS.length)];
    int length = random.nextInt(random.nextInt(4) == 0 ? Math.min(12, longest) : longest);
    double separators = new double[] {0, 0.001, 0.02, 0.4}[random.nextInt(4)];
    double repeats = new double[] {0, 0.005, 0.1, 0.9}[random.nextInt(4)];
    long[] symbols = new long[length + 1];
    for (int i = 0; i < length; ) {
      if (i > 0 && random.nextDouble() < repeats) {
        int distance = 1 + random.nextInt(random.nextBoolean() ? Math.min(i, 3) : i);
        for (int end = Math.min(length, i + random.nextInt(200)); i < end; i++) {
          symbols[i] = symbols[i - distance];
        }
      } else {
        symbols[i++] = random.nextDouble() < separators ? 1 : 2 + random.nextLong(letters);
      }
    }
    if (length > 0 && (separators > 0 || random.nextBoolean())) {
      symbols[length - 1] = 1;
    }
    return new SampleText(symbols, letters + 2);
  }

  /** Joins documents of ASCII letters. */
  public static SampleText of(String... documents) {
    String joined = String.join("\1", documents) + "\1\0";
    return new SampleText(joined.chars().asLongStream().toArray(), 128);
  }

  public int length() {
    return symbols.length;
  }

  public long documents() {
    return Arrays.stream(symbols).filter(symbol -> symbol == 1).count();
  }

  public IntArray text(Arena arena) {
    return copy(arena, symbols, Width.holding(alphabetSize - 1));
  }

  public static IntArray copy(Arena arena, long[] values, Width width) {
    IntArray array = IntArray.allocate(arena, values.length, width);
    for (int i = 0; i < values.length; i++) {
      array.set(i, values[i]);
    }
    return array;
  }

  public static Width positionWidth(SplittableRandom random) {
    return random.nextBoolean() ? Width.BITS_32 : Width.BITS_64;
  }

  /** Reads an array in pieces of random sizes. */
  public static long[] collect(RowArray rows, SplittableRandom random) {
    try (Arena arena = new Arena()) {
      IntArray all = IntArray.allocate(arena, rows.length(), rows.width());
      for (long from = 0, to; from < rows.length(); from = to) {
        to = from + 1 + random.nextLong(rows.length() - from);
        rows.fill(from, all.slice(from, to));
      }
      return all.toArray();
    }
  }

  /** Swaps two entries that differ, or flips a bit of one. */
  public static void damage(IntArray array, SplittableRandom random) {
    long first = random.nextLong(array.length());
    long second = random.nextBoolean() ? (first + 1) % array.length() : first / 2;
    long value = array.get(first);
    if (random.nextBoolean() && value != array.get(second)) {
      array.set(first, array.get(second));
      array.set(second, value);
    } else {
      array.set(
          first, value ^ 1L << random.nextInt(random.nextBoolean() ? 3 : array.width().bits()));
    }
  }

  public long[] suffixArray() {
    return IntStream.range(0, length()).boxed().sorted(this::compare).mapToLong(i -> i).toArray();
  }

  public long[] documentArray(long[] sa) {
    long[] before = new long[length()];
    for (int i = 1; i < length(); i++) {
      before[i] = before[i - 1] + (symbols[i - 1] == 1 ? 1 : 0);
    }
    return Arrays.stream(sa).map(position -> before[(int) position]).toArray();
  }

  public int commonPrefix(int left, int right) {
    int length = 0;
    while (symbols[left + length] > 1 && symbols[left + length] == symbols[right + length]) {
      length++;
    }
    return length;
  }

  private int compare(int left, int right) {
    int common = commonPrefix(left, right);
    int order = Long.compare(symbols[left + common], symbols[right + common]);
    return order != 0 ? order : Integer.compare(left, right);
  }
}
