package dev.suffolk.engine.internal.search.inexact;

import java.util.Arrays;

/** A pattern's K + 1 pieces, in the order in which the cursor meets them, and their estimates. */
final class Partition {
  private final int[] starts;
  private final int[] pieces;

  /** The nanoseconds that the suffix filter should take, and the hits to expect by chance. */
  final double cost;

  final double hits;

  /** The nanoseconds of the first search, by the errors that it may spend from its start. */
  final double[] headCosts;

  /** Takes the depth at which each piece starts, followed by the pattern's length. */
  Partition(int[] starts, double cost, double hits, double[] headCosts) {
    this.headCosts = headCosts;
    this.starts = starts;
    this.cost = cost;
    this.hits = hits;
    this.pieces = new int[starts[starts.length - 1]];
    for (int piece = 1; piece + 1 < starts.length; piece++) {
      Arrays.fill(pieces, starts[piece], starts[piece + 1], piece);
    }
  }

  int start(int piece) {
    return starts[piece];
  }

  int pieceAt(int depth) {
    return pieces[depth];
  }
}
