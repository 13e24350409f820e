package dev.suffolk.engine.internal.sparse.text;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import java.util.BitSet;

/** A text cut into a few thousand pieces at most, for passes over its documents on all workers. */
public final class TextPieces {
  private static final long SMALLEST_PIECE = 1 << 16;
  private static final int MOST_PIECES = 1 << 11;

  /** Takes the bytes in {@code [from, to)} of one document. */
  @FunctionalInterface
  public interface Visitor {
    void visit(long document, long from, long to);
  }

  /** Takes one piece, by its number. */
  @FunctionalInterface
  public interface Task {
    void run(int piece);
  }

  private final Text text;
  private final long pieceBytes;

  public TextPieces(Text text, long smallestPiece) {
    this.text = text;
    this.pieceBytes =
        Math.max(Math.max(SMALLEST_PIECE, smallestPiece), text.length() / MOST_PIECES + 1);
  }

  /** Returns the byte values that occur in the documents. */
  public static BitSet bytesInUse(Text text, Workers workers) {
    boolean[] seen = new boolean[1 << Byte.SIZE];
    TextPieces stretches = new TextPieces(text, 0);
    Visitor mark =
        (document, from, to) -> {
          for (long position = from; position < to; position++) {
            // Threads only ever set an entry, and share its cache line as long as they just read.
            if (!seen[text.byteAt(position)]) {
              seen[text.byteAt(position)] = true;
            }
          }
        };
    stretches.forEach(Span.whole(workers), piece -> stretches.visit(piece, mark));
    return asSet(seen);
  }

  public static BitSet asSet(boolean[] seen) {
    BitSet set = new BitSet(seen.length);
    for (int value = 0; value < seen.length; value++) {
      set.set(value, seen[value]);
    }
    return set;
  }

  public int pieces() {
    return (int) ((text.length() + pieceBytes - 1) / pieceBytes);
  }

  public void forEach(Span span, Task task) {
    span.forRanges(pieces(), 1, (piece, next, worker) -> task.run((int) piece));
  }

  /** Hands over what one piece holds of each document, in order. */
  public void visit(int piece, Visitor visitor) {
    long from = piece * pieceBytes;
    long to = Math.min(text.length(), from + pieceBytes);
    long document = text.documentAt(from);
    for (; document < text.documents() && text.start(document) < to; document++) {
      long first = Math.max(from, text.start(document));
      long last = Math.min(to, text.end(document));
      if (first < last) {
        visitor.visit(document, first, last);
      }
    }
  }
}
