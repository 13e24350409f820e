package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.engine.internal.collection.Boundaries;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Cuts ranges of the text at the ends of documents, and reads many pieces at once for matchers. */
final class TextScanner {
  private static final int MOST_PIECES = 512;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Piece(Matcher[] matchers, byte[] bytes, int from, int to) {}

  private final Target target;
  private final Boundaries boundaries;
  private final Runnable checkpoint;
  private final List<Piece> pieces = new ArrayList<>();
  private final long[] positions = new long[MOST_PIECES];
  private long bytes;
  private long document;

  TextScanner(Target target, Runnable checkpoint) {
    this.target = target;
    this.boundaries = target.catalog.boundaries();
    this.checkpoint = checkpoint;
  }

  /** Seeks the hits of a pattern that end in {@code (from, to]}, which may pass the text's ends. */
  void add(Matcher[] matchers, int patternLength, long from, long to) {
    long stop = Math.min(to, target.catalog.symbols() - 1);
    for (long first = Math.max(0, from); first < stop; ) {
      document = boundaries.documentAt(first, document);
      long start = boundaries.start(document);
      long end = start + boundaries.length(document);
      Objects.checkIndex(first - start, end + 1 - start);
      long last = Math.min(Math.min(stop, end), first + target.limits.piece());
      if (first < last && last - start >= patternLength - target.slack) {
        long read = Math.max(start, first - patternLength - target.slack);
        byte[] piece = new byte[(int) (Math.min(end, last + 1) - read)];
        positions[pieces.size()] = read;
        pieces.add(new Piece(matchers, piece, (int) (first - read), (int) (last - read)));
        bytes += piece.length;
        if (pieces.size() == MOST_PIECES || bytes >= target.limits.piece()) {
          flush();
        }
      }
      first = last < end ? last : end + 1;
      document += last < end ? 0 : 1;
    }
  }

  void flush() {
    checkpoint.run();
    target.kind.extractAll(positions, pieces.stream().map(Piece::bytes).toArray(byte[][]::new));
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      for (Matcher matcher : piece.matchers) {
        matcher.scan(piece.bytes, positions[i], piece.from, piece.to);
      }
    }
    pieces.clear();
    bytes = 0;
  }
}
