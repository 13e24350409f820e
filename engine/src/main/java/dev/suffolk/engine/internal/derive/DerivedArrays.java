package dev.suffolk.engine.internal.derive;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;

/**
 * LCP, BWT, ISA, LF and PSI of a text in Suffolk's codes. The text and its suffix array are
 * trusted. ISA and PSI each take one more array of the suffix array's size.
 */
public final class DerivedArrays {
  static final int GRAIN = 1 << 16;

  private DerivedArrays() {}

  public static RowArray lcp(
      Arena arena, IntArray text, long alphabetSize, IntArray sa, Workers workers) {
    return SampledLcp.rows(arena, text, sa, workers);
  }

  public static RowArray bwt(
      Arena arena, IntArray text, long alphabetSize, IntArray sa, Workers workers) {
    return bwt(SortedText.of(text, alphabetSize, sa), workers);
  }

  /** Is safe on any suffix array: an entry past the text reads the last symbol. */
  static RowArray bwt(SortedText sorted, Workers workers) {
    RawArray text = sorted.text();
    RawArray sa = sorted.sa();
    long last = sorted.length() - 1;
    return RowArray.of(
        sorted.length(),
        text.width(),
        workers,
        (firstRow, out, from, to) -> {
          long[] block = new long[Gather.BLOCK];
          for (long first = from; first < to; first += block.length) {
            int count = (int) Math.min(block.length, to - first);
            sa.read(firstRow + first, count, block);
            for (int i = 0; i < count; i++) {
              block[i] = Math.min((block[i] - 1) & Long.MAX_VALUE, last);
            }
            text.gather(block, count, block);
            out.write(first, count, block);
          }
        });
  }

  public static RowArray isa(
      Arena arena, IntArray text, long alphabetSize, IntArray sa, Workers workers) {
    IntArray isa = IntArray.allocate(arena, sa.length(), sa.width());
    invert(sa, isa, Span.whole(workers));
    return RowArray.of(isa, workers);
  }

  /** Sets {@code inverse[permutation[i]] = i}, and throws on a value that is out of range. */
  public static void invert(IntArray permutation, IntArray inverse, Span span) {
    RawArray source = RawArray.reading(permutation);
    RawArray target = RawArray.writing(inverse);
    span.forRanges(
        source.length(),
        GRAIN,
        (from, to, worker) -> {
          for (long i = from; i < to; i++) {
            target.set(Positions.checked(source.get(i), target.length()), i);
          }
        });
  }

  public static RowArray lf(
      Arena arena, IntArray text, long alphabetSize, IntArray sa, Workers workers) {
    return new LfRows(SortedText.of(text, alphabetSize, sa), arena, workers);
  }

  public static RowArray psi(
      Arena arena, IntArray text, long alphabetSize, IntArray sa, Workers workers) {
    IntArray psi = IntArray.allocate(arena, sa.length(), sa.width());
    invert(lf(arena, text, alphabetSize, sa, workers), psi, Span.whole(workers));
    return RowArray.of(psi, workers);
  }

  /** Inverts a trusted permutation that is produced in pieces. */
  public static void invert(RowArray permutation, IntArray inverse, Span span) {
    RawArray target = RawArray.writing(inverse);
    RowPieces.takeWhile(
        permutation,
        span,
        (firstRow, piece) -> {
          for (long i = 0; i < piece.length(); i++) {
            target.set(piece.get(i), firstRow + i);
          }
          return true;
        });
  }
}
