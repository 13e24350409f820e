package dev.suffolk.engine.internal.part.words;

import static dev.suffolk.engine.internal.part.words.PostingsFormat.BLOCK;
import static dev.suffolk.engine.internal.part.words.PostingsFormat.DAMPING_BITS;
import static dev.suffolk.engine.internal.part.words.PostingsFormat.OFFSET_WIDTH_BITS;

import dev.suffolk.engine.internal.score.Bm25;
import dev.suffolk.engine.internal.succinct.bits.BitWriter;
import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import dev.suffolk.succinct.PackedArray;

/** Writes the lists of words one after another, as {@link PostingsFormat} describes. */
final class PostingsWriter {
  // The fields of a row of the table.
  private static final int LAST = 0;
  private static final int OFFSET = 1;
  private static final int DAMPING = 2;
  private static final int FIELDS = 3;

  private final BitWriter out;
  private final IntArray lengths;
  private final double averageLength;
  private final GrowingArray table;
  private final long[] documents = new long[BLOCK];
  private final long[] frequencies = new long[BLOCK];
  private int count;

  /** Takes each document's words in number, and their sum. */
  PostingsWriter(Arena arena, IntArray lengths, long totalLength) {
    this.out = new BitWriter(arena, Byte.SIZE * totalLength);
    this.lengths = lengths;
    this.averageLength = Bm25.averageLength(lengths.length(), totalLength);
    this.table = new GrowingArray(arena, Width.BITS_64);
  }

  long position() {
    return out.position();
  }

  /** Takes the document of each occurrence, in order, and returns how many differ. */
  long writeList(RawArray owners, long from, long to) {
    long next = readBlock(owners, from, to);
    if (next == to) {
      writeBlock(0, lengths.length());
      return count;
    }
    long start = out.position();
    long holders = 0;
    table.truncate(0);
    for (long base = 0; count > 0; next = readBlock(owners, next, to)) {
      long last = documents[count - 1];
      table.add(last);
      table.add(out.position() - start);
      table.add(PostingsFormat.encodeDamping(leastDamping()));
      writeBlock(base, last + 1 - base);
      base = last + 1;
      holders += count;
    }
    writeTable();
    return holders;
  }

  Segment finish() {
    return out.finish();
  }

  private long readBlock(RawArray owners, long from, long to) {
    long next = from;
    for (count = 0; count < BLOCK && next < to; count++) {
      long first = next;
      documents[count] = owners.get(first);
      while (next < to && owners.get(next) == documents[count]) {
        next++;
      }
      frequencies[count] = next - first;
    }
    return next;
  }

  private double leastDamping() {
    double least = Double.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      least = Math.min(least, Bm25.norm(lengths.get(documents[i]), averageLength) / frequencies[i]);
    }
    return least;
  }

  private void writeBlock(long base, long universe) {
    int lowBits = PostingsFormat.lowBits(universe, count);
    for (int i = 0; i < count; i++) {
      out.write((documents[i] - base) & Bits.mask(lowBits), lowBits);
    }
    long high = 0;
    for (int i = 0; i < count; i++) {
      long next = (documents[i] - base) >>> lowBits;
      writeUnary(next - high);
      high = next;
    }
    writeZeros(((universe - 1) >>> lowBits) - high);
    for (int i = 0; i < count; i++) {
      writeUnary(frequencies[i] - 1);
    }
  }

  private void writeTable() {
    int documentBits = PackedArray.widthFor(lengths.length() - 1);
    int offsetBits = PackedArray.widthFor(table.get(table.size() - FIELDS + OFFSET));
    long least = Long.MAX_VALUE;
    for (long row = 0; row < table.size(); row += FIELDS) {
      out.write(table.get(row + LAST), documentBits);
      out.write(table.get(row + OFFSET), offsetBits);
      out.write(table.get(row + DAMPING), DAMPING_BITS);
      least = Math.min(least, table.get(row + DAMPING));
    }
    out.write(least, DAMPING_BITS);
    out.write(offsetBits, OFFSET_WIDTH_BITS);
  }

  private void writeUnary(long zeros) {
    writeZeros(zeros);
    out.write(1, 1);
  }

  private void writeZeros(long zeros) {
    for (long left = zeros; left > 0; left -= Long.SIZE) {
      out.write(0, (int) Math.min(Long.SIZE, left));
    }
  }
}
