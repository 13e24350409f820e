package dev.suffolk.engine.internal.kind.runs;

import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.engine.internal.succinct.bits.BitWriter;
import dev.suffolk.engine.internal.succinct.bits.PackedBits;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.succinct.PackedArray;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;

/** Packs runs, as they come, into a {@link RunLengthBwt}. */
final class RunLengthBwtWriter {
  /** Blocks grow with the alphabet until their counts take at most this many bits a run. */
  private static final int COUNT_BITS_A_RUN = 4;

  private final Arena arena;
  private final long rows;
  private final int blockShift;
  private final int codeBits;
  private final long[] totals;
  private final long[] block;
  private final BitWriter entries;
  private final Column firstRows;
  private final Column widthSums;
  private final Column[] counts;
  private long runs;
  private int openCode;
  private long openLength;

  /** Takes how often each code occurs. */
  RunLengthBwtWriter(Arena arena, long[] codeCounts) {
    this.arena = arena;
    this.rows = Arrays.stream(codeCounts).sum();
    this.codeBits = RunLengthBwt.codeBits(codeCounts.length);
    this.totals = new long[codeCounts.length];
    this.counts = new Column[codeCounts.length];
    Arrays.setAll(counts, code -> new Column(arena, codeCounts[code]));
    int countBits = Arrays.stream(codeCounts).mapToInt(PackedArray::widthFor).sum();
    int fitting = PackedArray.widthFor((countBits - 1L) / COUNT_BITS_A_RUN);
    this.blockShift =
        Math.max(RunLengthBwt.LEAST_BLOCK_SHIFT, Math.min(RunLengthBwt.MOST_BLOCK_SHIFT, fitting));
    this.block = new long[1 << blockShift];
    this.entries = new BitWriter(arena, 0);
    this.firstRows = new Column(arena, rows);
    this.widthSums = new Column(arena, PackedColumn.WIDEST * ((rows >>> blockShift) + 1));
    appendToDirectory();
  }

  /** Returns about the most bits that a run takes, its share of the directory included. */
  static long bitsARun(long rows, long runs, int codes) {
    long counts = ((long) codes * PackedArray.widthFor(rows)) >> RunLengthBwt.MOST_BLOCK_SHIFT;
    // A block's longest run is seldom eight times as long as the mean.
    long length = PackedArray.widthFor(rows / runs) + 3L;
    return RunLengthBwt.codeBits(codes) + length + Math.max(COUNT_BITS_A_RUN, counts);
  }

  /** Takes the next rows, which all hold one code. */
  void add(int code, long length) {
    if (code != openCode) {
      endRun();
      openCode = code;
    }
    openLength += length;
  }

  void writeTo(PartWriter out) throws IOException {
    endRun();
    if ((runs & (block.length - 1)) != 0) {
      Arrays.fill(block, (int) runs & (block.length - 1), block.length, 0);
      endBlock();
    }
    PackedArray starts = firstRows.finish();
    out.writeLong(runs);
    out.writeLong(blockShift);
    Structures.write(out, table(starts));
    Structures.write(out, starts);
    Structures.write(out, widthSums.finish());
    for (Column column : counts) {
      Structures.write(out, column.finish());
    }
    out.writeBlock(entries.finish());
  }

  /** Returns the number of runs, once they are written. */
  long runs() {
    return runs;
  }

  private void endRun() {
    if (openLength == 0) {
      return;
    }
    totals[openCode] += openLength;
    block[(int) runs++ & (block.length - 1)] = (openLength - 1) << codeBits | openCode;
    openLength = 0;
    if ((runs & (block.length - 1)) == 0) {
      endBlock();
    }
  }

  private void endBlock() {
    long allBits = 1L << (codeBits - 1);
    for (long entry : block) {
      allBits |= entry;
    }
    entries.writeAll(block, 0, block.length, PackedArray.widthFor(allBits));
    appendToDirectory();
  }

  private void appendToDirectory() {
    long row = 0;
    for (int code = 0; code < totals.length; code++) {
      counts[code].append(totals[code]);
      row += totals[code];
    }
    firstRows.append(row);
    widthSums.append(entries.position() >>> blockShift);
  }

  private PackedArray table(PackedArray starts) {
    long blocks = starts.length() - 1;
    int shift = RunLengthBwt.tableShift(rows, blocks);
    Column table = new Column(arena, blocks - 1);
    for (long cell = 0, found = 0; cell < ((rows - 1) >>> shift) + 2; cell++) {
      while (found < blocks - 1 && starts.get(found + 1) <= cell << shift) {
        found++;
      }
      table.append(found);
    }
    return table.finish();
  }

  /** A packed array whose length isn't known in advance. */
  private static final class Column {
    private final BitWriter bits;
    private final long largest;
    private long length;

    Column(Arena arena, long largest) {
      this.bits = new BitWriter(arena, 0);
      this.largest = largest;
    }

    void append(long value) {
      bits.write(Objects.checkIndex(value, largest + 1), PackedArray.widthFor(largest));
      length++;
    }

    PackedArray finish() {
      return new PackedBits(length, PackedArray.widthFor(largest), bits.finish());
    }
  }
}
