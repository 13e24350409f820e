package dev.suffolk.engine.internal.search.inexact;

/**
 * The sizes that bound a search's memory. Tests shrink them, to take every path on a small text.
 *
 * @param room the most seeds, candidates and hits that a group of patterns holds
 * @param piece the most bytes that are scanned as one
 * @param block the fewest positions that share a mark
 * @param scanWeight multiplies the estimated cost of a scan
 * @param sieved the most rows that go to a {@link RowSieve}, and don't grow by every letter
 */
record Limits(int room, int piece, int block, double scanWeight, int sieved) {
  private static final int ROOM_OF_ALL_THREADS = 1 << 22;

  /** Only a long pattern with many errors leaves more paths waiting, and a scan needs less room. */
  int paths() {
    return 8 * Math.min(room, 1 << 16);
  }

  /** A few patterns get little room, since a server runs many such requests at once. */
  static Limits of(Request request) {
    long share = Math.max(1 << 14, ROOM_OF_ALL_THREADS / request.resources().threads());
    long useful = Math.min(1 << 21, (3L + request.patterns().size()) << 14);
    return new Limits((int) Math.min(share, useful), 1 << 15, 32, 1, 256);
  }
}
