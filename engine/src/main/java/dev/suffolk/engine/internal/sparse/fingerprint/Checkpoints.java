package dev.suffolk.engine.internal.sparse.fingerprint;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/**
 * The fingerprints of evenly spaced prefixes of a text, from one pass over it. That of any other
 * prefix takes a scan of less than one spacing.
 */
public final class Checkpoints {
  private static final long PIECE_BYTES = 1 << 18;
  private static final int MOST_PIECES = 1 << 12;

  final KarpRabin hash;
  public final long spacing;

  private final Text text;
  private final RawArray prefixes;

  /** Keeps at most {@code count} fingerprints, and one for the empty prefix. */
  public Checkpoints(Arena arena, Text text, KarpRabin hash, long count, Workers workers) {
    long kept = Math.max(1, Math.min(count, text.length() / Long.BYTES));
    this.hash = hash;
    this.text = text;
    this.spacing = (text.length() / kept + Long.BYTES) & -Long.BYTES;
    this.prefixes = RawArray.allocate(arena, kept + 1, Width.BITS_64);
    fill(text.length() / spacing, workers);
  }

  /** Returns the fingerprint of the text's first {@code length} bytes. */
  public long prefix(long length) {
    long index = length / spacing;
    return hash.append(prefixes.get(index), text, index * spacing, length);
  }

  /** Returns the bytes from a position to the first checkpoint that isn't before it. */
  public long toNext(long position) {
    return Math.floorMod(-position, spacing);
  }

  /** The scan is shared out block by block; only the chaining of the blocks is serial. */
  private void fill(long blocks, Workers workers) {
    long grain = Math.max(PIECE_BYTES / spacing, blocks / MOST_PIECES) + 1;
    workers.forRanges(
        blocks,
        grain,
        (from, to, worker) -> {
          for (long block = from; block < to; block++) {
            prefixes.set(block + 1, hash.append(0, text, block * spacing, (block + 1) * spacing));
          }
        });
    long shift = hash.basePower(spacing);
    long prefix = 0;
    for (long block = 1; block <= blocks; block++) {
      prefix = hash.plus(hash.times(prefix, shift), prefixes.get(block));
      prefixes.set(block, prefix);
    }
  }
}
