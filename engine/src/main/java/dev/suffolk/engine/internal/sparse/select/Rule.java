package dev.suffolk.engine.internal.sparse.select;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.engine.internal.sparse.text.TextPieces;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Positions that follow from the text alone, so that an index can be checked against them. */
public abstract sealed class Rule implements Selection permits EveryKth, WordStarts, Motif {
  public static final String PART = "selection";

  public static final long LISTED = 0;
  static final long EVERY = 1;
  static final long WORD_STARTS = 2;
  static final long MOTIF = 3;

  /** Counts positions, and stores them too if it has an array. */
  static final class Sink {
    private final @Nullable RawArray out;
    private long next;

    Sink(@Nullable RawArray out, long first) {
      this.out = out;
      this.next = first;
    }

    void add(long position) {
      if (out != null) {
        out.set(next, position);
      }
      next++;
    }

    void addEvery(long first, long end, long step) {
      long count = (end - first + step - 1) / step;
      for (long i = 0; out != null && i < count; i++) {
        out.set(next + i, first + i * step);
      }
      next += count;
    }
  }

  /** Reads the part, and returns null if the positions came from a list. */
  public static @Nullable Rule read(PartReader part) {
    long rule = part.readLong(LISTED, MOTIF);
    if (rule == EVERY) {
      return new EveryKth(part.readLong(1, Long.MAX_VALUE));
    }
    if (rule == MOTIF) {
      return Motif.readBytes(part);
    }
    return rule == WORD_STARTS ? new WordStarts() : null;
  }

  public abstract void write(PartWriter out) throws IOException;

  /** Adds the chosen positions in {@code [from, to)}, which lies in a document, in rising order. */
  abstract void scan(Text text, long document, long from, long to, Sink sink);

  /** Returns the rule for a text whose letters are all upper case. */
  public Rule folded() {
    return this;
  }

  /** Returns the bytes past its range that a scan reads. */
  long overlap() {
    return 0;
  }

  /**
   * Returns the positions in rising order. {@code check} gets their number first, and may throw.
   */
  public IntArray select(Arena arena, Text text, Width width, LongConsumer check, Workers workers) {
    TextPieces stretches = new TextPieces(text, overlap());
    long[] firsts = new long[stretches.pieces() + 1];
    Span whole = Span.whole(workers);
    stretches.forEach(
        whole.part(0, 0.5),
        piece -> firsts[piece + 1] = scanPiece(text, stretches, piece, new Sink(null, 0)));
    for (int piece = 1; piece < firsts.length; piece++) {
      firsts[piece] += firsts[piece - 1];
    }
    check.accept(firsts[stretches.pieces()]);
    RawArray positions = RawArray.allocate(arena, firsts[stretches.pieces()], width);
    stretches.forEach(
        whole.part(0.5, 1),
        piece -> {
          if (firsts[piece] < firsts[piece + 1]) {
            scanPiece(text, stretches, piece, new Sink(positions, firsts[piece]));
          }
        });
    return positions.checked();
  }

  private long scanPiece(Text text, TextPieces stretches, int piece, Sink sink) {
    stretches.visit(piece, (document, from, to) -> scan(text, document, from, to, sink));
    return sink.next;
  }
}
