package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.derive.SampledLcp;
import dev.suffolk.engine.internal.docarray.DocumentArrays;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.error.NoRoomException;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.PlcpArray;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/**
 * The arrays that a compact index exports. TEXT, ISA, BWT, LF and PSI stream at one step an entry.
 * SA, DA and LCP do too where the suffix array fits in memory, and else each row is located.
 */
final class CompactArrays {
  /** Computes the values of {@code count} consecutive rows, in the first of two arrays. */
  @FunctionalInterface
  interface Block {
    void fill(long firstRow, int count, long[] values, long[] scratch);
  }

  private final CompactParts parts;
  private final Catalog catalog;
  private final Transform transform;
  private final Arena arena;
  private final Job job;
  private final Width rowWidth;

  CompactArrays(CompactParts parts, Arena arena, Job job) {
    this.parts = parts;
    this.catalog = parts.catalog();
    this.transform = parts.transform();
    this.arena = arena;
    this.job = job;
    this.rowWidth = Width.forPositions(parts.symbols());
  }

  RowArray export(IndexArray which) {
    return export(which, this::hasRoomToRestore);
  }

  /** Takes what decides whether the suffix array is restored or each row is located. */
  RowArray export(IndexArray which, BooleanSupplier restores) {
    job.requireMemory("exporting", 0, parts.mappedBytes());
    parts.verifyChecksums(job);
    return switch (which) {
      case TEXT -> inTextOrder(catalog.alphabet().width(), true);
      case ISA -> inTextOrder(rowWidth, false);
      case LF -> inBlocks(rowWidth, steps(-1));
      case PSI -> inBlocks(rowWidth, steps(1));
      case BWT -> bwt();
      case SA -> suffixArray(restores.getAsBoolean());
      case DA -> documentArray(restores.getAsBoolean());
      case LCP -> lcp(restores);
    };
  }

  /** Returns the rows one position on in a direction, with the symbols crossed as scratch. */
  Block steps(int direction) {
    if (direction == transform.direction()) {
      return (firstRow, count, rows, symbols) -> {
        countUp(firstRow, count, rows);
        transform.step(rows, symbols, count);
      };
    }
    IntArray inverse = inverseOf(transform.separators());
    return (firstRow, count, rows, symbols) ->
        transform.stepBack(firstRow, count, inverse, rows, symbols);
  }

  RowArray inBlocks(Width width, Block block) {
    return RowArray.of(
        parts.symbols(),
        width,
        job.workers(),
        (firstRow, out, from, to) -> {
          int count = (int) (to - from);
          long[] values = new long[count];
          block.fill(firstRow + from, count, values, new long[count]);
          out.write(from, count, values);
        });
  }

  private RowArray bwt() {
    Block lf = steps(-1);
    return inBlocks(
        catalog.alphabet().width(),
        (firstRow, count, symbols, rows) -> lf.fill(firstRow, count, rows, symbols));
  }

  RowArray inTextOrder(Width width, boolean wantsSymbols) {
    return inBlocks(
        width,
        (start, size, values, scratch) ->
            parts
                .text()
                .visit(
                    start,
                    start + size,
                    (first, count, symbols, rows) -> {
                      for (int i = 0; i < count; i++) {
                        values[(int) (first - start) + i] = wantsSymbols ? symbols[i] : rows[i];
                      }
                    }));
  }

  private RowArray suffixArray(boolean restores) {
    return restores
        ? RowArray.of(Restored.of(parts, arena, job).sa(), job.workers())
        : inBlocks(rowWidth, located());
  }

  private RowArray documentArray(boolean restores) {
    if (restores) {
      IntArray sa = Restored.of(parts, arena, job).sa();
      return DocumentArrays.lookUp(arena, sa, catalog.documents(), job.workers());
    }
    Block positions = located();
    return inBlocks(
        Width.holding(catalog.documents()),
        (firstRow, count, values, scratch) -> {
          positions.fill(firstRow, count, values, scratch);
          for (int i = 0; i < count; i++) {
            values[i] =
                values[i] == parts.symbols() - 1
                    ? catalog.documents()
                    : catalog.boundaries().documentAt(values[i], catalog.documents());
          }
        });
  }

  private RowArray lcp(BooleanSupplier restores) {
    PlcpArray plcp = parts.plcp();
    if (plcp == null) {
      job.requireMemory(
          "deriving lcp, which '--with lcp' would store,",
          Restored.bytes(parts) + SampledLcp.bytes(Restored.saBytes(parts)),
          parts.mappedBytes());
      Restored whole = Restored.of(parts, arena, job);
      job.phase("lcp");
      return SampledLcp.rows(arena, whole.text(), whole.sa(), job.workers());
    }
    Block positions =
        restores.getAsBoolean() ? held(Restored.of(parts, arena, job).sa()) : located();
    return inBlocks(
        lcpWidth(plcp),
        (firstRow, count, values, scratch) -> {
          positions.fill(firstRow, count, values, scratch);
          plcp.get(values, values, count);
        });
  }

  /** The exported width goes by the longest value, which only a huge text makes worth finding. */
  private Width lcpWidth(PlcpArray plcp) {
    for (long position = 0; rowWidth == Width.BITS_64 && position < parts.symbols(); ) {
      long slack = (1L << Integer.SIZE) - plcp.get(parts.symbols() - 1 - position);
      if (slack <= 0) {
        return Width.BITS_64;
      }
      // Going backwards, a value exceeds the one before it by one at most.
      position += slack;
    }
    return Width.BITS_32;
  }

  private Block located() {
    return (firstRow, count, values, scratch) -> {
      countUp(firstRow, count, values);
      parts.locator().locate(values, 0, count);
    };
  }

  private static Block held(IntArray array) {
    return (firstRow, count, values, scratch) -> {
      for (int i = 0; i < count; i++) {
        values[i] = array.get(firstRow + i);
      }
    };
  }

  private boolean hasRoomToRestore() {
    try {
      job.requireMemory("restoring", Restored.bytes(parts), parts.mappedBytes());
      return true;
    } catch (NoRoomException lacking) {
      job.listener().note("the suffix array doesn't fit in memory, so each row is located: slow");
      return false;
    }
  }

  private IntArray inverseOf(PackedArray permutation) {
    Width width = Width.holding(permutation.length());
    job.requireMemory("exporting", permutation.length() * width.bytes(), parts.mappedBytes());
    IntArray inverse = IntArray.allocate(arena, permutation.length(), width);
    for (long i = 0; i < inverse.length(); i++) {
      inverse.set(Objects.checkIndex(permutation.get(i), inverse.length()), i);
    }
    return inverse;
  }

  private static void countUp(long first, int count, long[] values) {
    for (int i = 0; i < count; i++) {
      values[i] = first + i;
    }
  }
}
