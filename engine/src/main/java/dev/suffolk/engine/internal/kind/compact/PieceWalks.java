package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.job.Interruption;

/**
 * Restores many short pieces of the text at once. Each takes a lane for every stretch that it
 * touches, as in {@link TextWalks}, and the lanes of all pieces advance in lockstep.
 */
final class PieceWalks {
  private static final int LANES = 512;

  private final Transform transform;
  private final Samples samples;
  private final Alphabet alphabet;
  private final long length;
  private final byte[][] pieces;

  private final long[] rows = new long[LANES];
  private final long[] crossed = new long[LANES];
  private final int[] owners = new int[LANES];
  private final int[] stepsLeft = new int[LANES];

  /** The offset in its piece of the symbol that a lane crosses next, which may lie outside. */
  private final int[] places = new int[LANES];

  private int lanes;

  PieceWalks(
      Transform transform, Samples samples, Alphabet alphabet, long length, byte[][] pieces) {
    this.transform = transform;
    this.samples = samples;
    this.alphabet = alphabet;
    this.length = length;
    this.pieces = pieces;
  }

  /** Fills each piece with the bytes from its position on. */
  void fill(long[] positions) {
    int distance = samples.inverseDistance();
    boolean backwards = transform.direction() < 0;
    for (int piece = 0; piece < pieces.length; piece++) {
      long from = positions[piece];
      long to = from + pieces[piece].length;
      for (long start = from - from % distance; start < to && from < to; start += distance) {
        long end = Math.min(length, start + distance);
        rows[lanes] = (backwards ? end % length : start) / distance;
        owners[lanes] = piece;
        places[lanes] = (int) ((backwards ? end - 1 : start) - from);
        stepsLeft[lanes++] =
            (int) (backwards ? end - Math.max(start, from) : Math.min(end, to) - start);
        if (lanes == LANES) {
          walk();
        }
      }
    }
    walk();
  }

  private void walk() {
    samples.toRows(rows, lanes);
    int direction = transform.direction();
    while (lanes > 0) {
      Interruption.check();
      transform.step(rows, crossed, lanes);
      int kept = 0;
      for (int i = 0; i < lanes; i++) {
        byte[] piece = pieces[owners[i]];
        if (places[i] >= 0 && places[i] < piece.length) {
          piece[places[i]] = alphabet.decode(crossed[i]);
        }
        rows[kept] = rows[i];
        owners[kept] = owners[i];
        places[kept] = places[i] + direction;
        int left = stepsLeft[i] - 1;
        stepsLeft[kept] = left;
        kept += left > 0 ? 1 : 0;
      }
      lanes = kept;
    }
  }
}
