package dev.suffolk.engine.internal.kind.compact;

import static dev.suffolk.engine.internal.kernel.Symbols.FIRST_LETTER;
import static dev.suffolk.engine.internal.kernel.Symbols.SEPARATOR;
import static dev.suffolk.engine.internal.kernel.Symbols.TERMINATOR;

import dev.suffolk.engine.internal.derive.RowPieces;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.Arrays;

/**
 * Proves that a compact index is that of the text it gives back, in three steps a symbol and
 * constant memory.
 *
 * <p>The stretches must join into one walk that meets the terminator once, so the steps are a
 * single cycle through all rows. They must also keep the order of each letter's rows, and cross the
 * separators in their own. Then the rows are the text's suffixes in order, by induction from its
 * end, and each sample is compared with the walk.
 */
final class CompactVerifier {
  private static final int SYMBOL_BITS = 9;
  private static final int BATCH = 1 << 14;

  private final CompactParts parts;
  private final Transform transform;
  private final Samples samples;
  private final Job job;

  CompactVerifier(CompactParts parts, Job job) {
    this.parts = parts;
    this.transform = parts.transform();
    this.samples = parts.samples();
    this.job = job;
  }

  void verifyAll(TextWalks.Visitor check) {
    job.phase("checking order");
    verifyOrder();
    job.phase("checking inverse");
    verifyInverse();
    job.phase("checking samples");
    parts
        .text()
        .visitAll(
            Span.whole(job.workers()),
            (first, count, symbols, rows) -> {
              verifyJoins(first, count, rows);
              verifyEnds(first, count, symbols, rows);
              verifySamples(first, count, rows);
              check.visit(first, count, symbols, rows);
            });
  }

  private void verifyOrder() {
    long[] lastRows = new long[parts.catalog().alphabet().size()];
    Arrays.fill(lastRows, -1);
    try (Arena arena = new Arena()) {
      CompactArrays arrays = new CompactArrays(parts, arena, job);
      CompactArrays.Block steps = arrays.steps(transform.direction());
      RowPieces.forEach(
          arrays.inBlocks(
              Width.BITS_64,
              (firstRow, count, rows, symbols) -> {
                steps.fill(firstRow, count, rows, symbols);
                for (int i = 0; i < count; i++) {
                  requireSound(firstRow + i, rows[i], (int) symbols[i]);
                  rows[i] = rows[i] << SYMBOL_BITS | symbols[i];
                }
              }),
          (fromRow, piece) -> {
            verifyRising(fromRow, piece, lastRows);
            job.progress(fromRow + piece.length(), parts.symbols());
          });
    }
  }

  /** Steps back and searches read tables that steps don't. */
  private void verifyInverse() {
    try (Arena arena = new Arena()) {
      CompactArrays.Block back = new CompactArrays(parts, arena, job).steps(-transform.direction());
      Span.whole(job.workers())
          .forRanges(
              parts.symbols(),
              BATCH,
              (from, to, worker) -> {
                long[] rows = new long[(int) (to - from)];
                long[] symbols = new long[rows.length];
                long[] crossed = new long[rows.length];
                back.fill(from, rows.length, rows, symbols);
                transform.step(rows, crossed, rows.length);
                for (int i = 0; i < rows.length; i++) {
                  if (rows[i] != from + i || crossed[i] != symbols[i]) {
                    throw transform.part().corrupt("row " + (from + i) + " can't be reached");
                  }
                }
              });
    }
    transform.verifyTotals();
  }

  /** Of a step's two rows, that of the earlier position must start with the symbol crossed. */
  private void requireSound(long row, long next, int symbol) {
    long earlier = transform.direction() < 0 ? next : row;
    Buckets buckets = transform.buckets();
    if (next < 0
        || next >= parts.symbols()
        || earlier < buckets.start(symbol)
        || earlier >= buckets.end(symbol)) {
      throw transform.part().corrupt("row " + row + " leads astray");
    }
  }

  private void verifyRising(long fromRow, IntArray steps, long[] lastRows) {
    for (long i = 0; i < steps.length(); i++) {
      int symbol = (int) steps.get(i) & ((1 << SYMBOL_BITS) - 1);
      long next = steps.get(i) >>> SYMBOL_BITS;
      if (symbol >= FIRST_LETTER && next <= lastRows[symbol]) {
        throw transform.part().corrupt("row " + (fromRow + i) + " is out of order");
      }
      lastRows[symbol] = next;
    }
  }

  /** Each stretch must start at its sample, and be one step from the start of the next. */
  private void verifyJoins(long first, int count, long[] rows) {
    int distance = samples.inverseDistance();
    int stretches = (int) Samples.count(count, distance);
    long[] starts = new long[stretches + 1];
    for (int i = 0; i <= stretches; i++) {
      starts[i] = (first + Math.min(count, (long) i * distance)) % parts.symbols() / distance;
    }
    samples.toRows(starts, starts.length);
    long[] scratch = new long[2];
    for (int i = 0; i < stretches; i++) {
      boolean joined =
          transform.direction() < 0
              ? rows[i * distance] == starts[i]
              : transform.step(rows[Math.min(count, (i + 1) * distance) - 1], scratch)
                  == starts[i + 1];
      if (!joined) {
        throw samples
            .inversePart()
            .corrupt(
                "it disagrees with %s near position %s"
                    .formatted(transform.part().file(), first + (long) i * distance));
      }
    }
  }

  private void verifyEnds(long first, int count, char[] symbols, long[] rows) {
    for (int i = 0; i < count; i++) {
      long position = first + i;
      if ((symbols[i] == TERMINATOR) != (position == parts.symbols() - 1)) {
        throw transform.part().corrupt("its terminator is not at the end");
      }
      if (symbols[i] == SEPARATOR && parts.catalog().boundaries().start(rows[i]) != position + 1) {
        throw transform.part().corrupt("its separators are not where the documents end");
      }
    }
  }

  private void verifySamples(long first, int count, long[] rows) {
    long[] probes = new long[count];
    samples.probe(rows, probes, count);
    for (int i = 0; i < count; i++) {
      boolean right =
          Samples.isHit(probes[i])
              ? samples.position(probes[i]) == first + i
              : !samples.covers(rows[i], first + i);
      if (!right) {
        throw samples.part().corrupt("row " + rows[i] + " is wrong");
      }
    }
  }
}
