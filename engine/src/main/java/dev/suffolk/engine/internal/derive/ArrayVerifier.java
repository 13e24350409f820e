package dev.suffolk.engine.internal.derive;

import static dev.suffolk.engine.internal.kernel.Symbols.FIRST_LETTER;
import static dev.suffolk.engine.internal.kernel.Symbols.SEPARATOR;
import static dev.suffolk.engine.internal.kernel.Symbols.TERMINATOR;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Proves arrays right in linear time, whatever values they hold. Each check describes a fault. */
public final class ArrayVerifier {
  /** No symbol may reach it, so that sums of counters' sizes can't overflow. */
  public static final long LARGEST_ALPHABET = 1L << 48;

  private static final long NONE = Long.MAX_VALUE;

  private ArrayVerifier() {}

  /** Returns one more than a text's highest symbol, reading it only if it is wider than bytes. */
  public static long alphabetSize(IntArray text) {
    if (text.width() == Width.BITS_8) {
      return 1 << Byte.SIZE;
    }
    long highest = SEPARATOR;
    for (long position = 0; position < text.length(); position++) {
      long symbol = text.get(position);
      if (symbol < 0 || symbol >= LARGEST_ALPHABET) {
        throw new BadInputException("the symbol at " + position + " is past the limit of 2^48");
      }
      highest = Math.max(highest, symbol);
    }
    return highest + 1;
  }

  /** Returns the memory that checking a suffix array takes, beside a buffer of fixed size. */
  public static long bytesHeld(long alphabetSize) {
    return Long.BYTES * alphabetSize;
  }

  /** Checks that a text is in Suffolk's codes, and ends in its only terminator. */
  public static Optional<String> firstFaultInText(
      IntArray text, long alphabetSize, Workers workers) {
    long last = text.length() - 1;
    if (last < 0 || text.get(last) != TERMINATOR || alphabetSize < FIRST_LETTER) {
      return Optional.of("the text doesn't end in the terminator");
    }
    RawArray symbols = RawArray.reading(text);
    long position =
        firstFailure(
            last,
            Span.whole(workers).part(0, 0),
            (from, to) -> {
              long i = from;
              while (i < to && symbols.get(i) > TERMINATOR && symbols.get(i) < alphabetSize) {
                i++;
              }
              return i;
            });
    return position == NONE
        ? Optional.empty()
        : Optional.of("the text holds the code " + text.get(position) + " at position " + position);
  }

  /** Checks a text in Suffolk's codes, and then its suffix array. */
  public static Optional<String> firstFaultInSuffixArray(
      IntArray text, long alphabetSize, IntArray sa, Workers workers) {
    if (sa.length() != text.length()) {
      return Optional.of("there are " + sa.length() + " rows for " + text.length() + " symbols");
    }
    if (sa.length() > 0 && sa.get(0) != sa.length() - 1) {
      return Optional.of("row 0 doesn't hold the terminator");
    }
    return firstFaultInText(text, alphabetSize, workers)
        .or(() -> firstFaultInSuffixArray(SortedText.of(text, alphabetSize, sa), workers));
  }

  /** Checks a suffix array in any of the orders. */
  public static Optional<String> firstFaultInSuffixArray(SortedText sorted, Workers workers) {
    return SuffixOrderCheck.firstFault(sorted, workers);
  }

  /** Checks each row's document against the separators, given a suffix array that is right. */
  public static Optional<String> firstFaultInDocumentArray(
      IntArray sa, long documents, IntArray da, Workers workers) {
    if (da.length() != sa.length() || documents < 0 || documents >= sa.length()) {
      return Optional.of("its size doesn't suit the suffix array");
    }
    RawArray positions = RawArray.reading(sa);
    RawArray numbers = RawArray.reading(da);
    long row =
        firstFailure(
            sa.length(),
            Span.whole(workers),
            (from, to) -> {
              long i = from;
              while (i < to && liesIn(positions.get(i), numbers.get(i), positions, documents)) {
                i++;
              }
              return i;
            });
    return row == NONE
        ? Optional.empty()
        : Optional.of("row " + row + " is not in document " + da.get(row));
  }

  private static boolean liesIn(long position, long document, RawArray sa, long documents) {
    if (document < 0 || document > documents) {
      return false;
    }
    // Arithmetic, not branches: with few documents, the first and last come up in no pattern.
    long separatorBefore = sa.get(document) | (document - 1) >> 63;
    long ownEnd = sa.get((document + 1) & (document - documents) >> 63);
    return ((position - separatorBefore - 1) | (ownEnd - position)) >= 0;
  }

  /** Returns the first index in {@code [from, to)} that fails, or {@code to}. */
  @FunctionalInterface
  private interface RangeCheck {
    long run(long from, long to);
  }

  private static long firstFailure(long length, Span span, RangeCheck check) {
    AtomicLong first = new AtomicLong(NONE);
    span.forRanges(
        length,
        DerivedArrays.GRAIN,
        (from, to, worker) -> {
          long failure = check.run(from, to);
          if (failure < to) {
            first.accumulateAndGet(failure, Math::min);
          }
        });
    return first.get();
  }
}
