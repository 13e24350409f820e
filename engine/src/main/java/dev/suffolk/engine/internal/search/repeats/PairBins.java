package dev.suffolk.engine.internal.search.repeats;

import dev.suffolk.io.internal.scratch.ScratchFile;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The pairs to compare, in a temporary file, by the two blocks of the text in which they start.
 * Each piece of the rows writes its own side by side, sorted by bin. A pair is its two offsets in
 * those blocks, in 32 bits each.
 */
final class PairBins {
  private final ScratchFile file;
  private final long blockSymbols;
  private final int blocks;

  /** For each piece, the number of the first pair of each bin, and then of the piece's end. */
  private final IntArray starts;

  private final AtomicLong written = new AtomicLong();

  PairBins(Arena arena, ScratchFile file, Layout layout) {
    this.file = file;
    this.blockSymbols = layout.blockSymbols();
    this.blocks = layout.blocks();
    this.starts = IntArray.allocate(arena, layout.pieces() * (bins() + 1L), Width.BITS_64);
  }

  static long memory(long pieces, long blocks) {
    return pieces * (blocks * blocks + 1) * Long.BYTES;
  }

  /** Writes the loaded pairs of a piece, by way of a buffer with room for all its rows. */
  void write(int piece, RowPiece rows, RawArray buffer) {
    int[] next = new int[bins() + 1];
    rows.forEachPair((above, position) -> next[binOf(above, position) + 1]++);
    for (int bin = 0; bin < bins(); bin++) {
      next[bin + 1] += next[bin];
    }
    int count = next[bins()];
    long first = written.getAndAdd(count);
    for (int bin = 0; bin <= bins(); bin++) {
      starts.set(piece * (bins() + 1L) + bin, first + next[bin]);
    }
    rows.forEachPair(
        (above, position) ->
            buffer.set(
                next[binOf(above, position)]++,
                (above % blockSymbols) << Integer.SIZE | (position % blockSymbols)));
    file.write(first * Long.BYTES, buffer.checked().slice(0, count).segment());
  }

  /** Gives the pairs of a piece that start in two blocks, by way of such a buffer. */
  void forEach(int piece, TextBlock above, TextBlock own, RawArray buffer, RowPiece.PairSink sink) {
    long entry = piece * (bins() + 1L) + binOf(above.start(), own.start());
    long first = starts.get(entry);
    int count = (int) (starts.get(entry + 1) - first);
    file.read(first * Long.BYTES, buffer.checked().slice(0, count).segment());
    for (int i = 0; i < count; i++) {
      long pair = buffer.get(i);
      sink.accept(above.start() + (pair >>> Integer.SIZE), own.start() + (pair & 0xFFFF_FFFFL));
    }
  }

  private int bins() {
    return blocks * blocks;
  }

  private int binOf(long above, long position) {
    return (int) (above / blockSymbols * blocks + position / blockSymbols);
  }
}
