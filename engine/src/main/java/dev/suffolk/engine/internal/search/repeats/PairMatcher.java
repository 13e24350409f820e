package dev.suffolk.engine.internal.search.repeats;

import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.engine.internal.kernel.Lanes;
import dev.suffolk.memory.Arena;
import org.agrona.UnsafeApi;

/**
 * Measures what the suffixes of neighbouring rows share, and marks the windows within that. It is
 * for one thread.
 */
final class PairMatcher implements RowPiece.PairSink {
  private final Marks marks;
  private final long windowLength;
  private final boolean marksBoth;
  private final Lanes lanes;
  private final long aboveSeparator;

  /** Neighbours start alike anyway, so the window's last word is the one that tells most. */
  private final long probeOffset;

  private final long probeMask;
  private final long[] aboves = new long[Gather.BLOCK];
  private final long[] positions = new long[Gather.BLOCK];
  private final long[] words = new long[2 * Gather.BLOCK];
  private final TextBlock aboveBeyond;
  private final TextBlock ownBeyond;
  private TextBlock aboveText;
  private TextBlock ownText;
  private int count;

  PairMatcher(Arena arena, RowSpool spool, Windows windows, int overlap, Marks marks) {
    this.marks = marks;
    this.windowLength = windows.length();
    this.marksBoth = windows.rule() == Windows.Rule.ELSEWHERE;
    this.lanes = new Lanes(spool.textWidth());
    this.aboveSeparator = ~lanes.broadcast(1);
    long probed = Math.min(windowLength, lanes.perWord());
    this.probeOffset = Math.max(0, Math.min(windowLength, overlap) - probed);
    this.probeMask = -1L >>> (Long.SIZE - probed * spool.textWidth().bits());
    this.aboveBeyond = new TextBlock(arena, spool, overlap);
    this.ownBeyond = new TextBlock(arena, spool, overlap);
    this.aboveText = aboveBeyond;
    this.ownText = ownBeyond;
  }

  /** Sets the blocks in which the next pairs start. Each goes on for the overlap past them. */
  void use(TextBlock above, TextBlock own) {
    aboveText = above;
    ownText = own;
  }

  @Override
  public void accept(long above, long position) {
    aboves[count] = above;
    positions[count++] = position;
    if (count == Gather.BLOCK) {
      flush();
    }
  }

  void flush() {
    loadWords(probeOffset, count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      aboves[kept] = aboves[i];
      positions[kept] = positions[i];
      kept += ((words[2 * i] ^ words[2 * i + 1]) & probeMask) == 0 ? 1 : 0;
    }
    loadWords(0, kept);
    for (int i = 0; i < kept; i++) {
      long shared = inWords(words[2 * i], words[2 * i + 1]);
      if (shared == lanes.perWord()) {
        shared = sharedLength(aboves[i], positions[i]);
      }
      if (shared >= windowLength) {
        mark(i, shared - windowLength + 1);
      }
    }
    count = 0;
  }

  private void mark(int pair, long windows) {
    marks.set(positions[pair], windows);
    if (marksBoth) {
      marks.set(aboves[pair], windows);
    }
  }

  private void loadWords(long offset, int pairs) {
    for (int i = 0; i < pairs; i++) {
      words[2 * i] = aboveText.addressOf(aboves[i] + offset);
      words[2 * i + 1] = ownText.addressOf(positions[i] + offset);
    }
    // So bare a loop lets its cache misses overlap.
    for (int i = 0; i < 2 * pairs; i++) {
      words[i] = UnsafeApi.getLong(words[i]);
    }
  }

  private long sharedLength(long above, long position) {
    TextBlock left = aboveText;
    TextBlock right = ownText;
    for (long length = 0; ; ) {
      long room = Math.min(left.end() - above, right.end() - position);
      for (; length < room; length += lanes.perWord()) {
        int shared =
            inWords(
                UnsafeApi.getLong(left.addressOf(above + length)),
                UnsafeApi.getLong(right.addressOf(position + length)));
        if (shared < lanes.perWord()) {
          return length + shared;
        }
      }
      left = aboveBeyond;
      right = ownBeyond;
      left.load(above + length);
      right.load(position + length);
    }
  }

  /** Returns how many letters two words start with alike. */
  private int inWords(long word, long other) {
    return lanes.first((word ^ other) | lanes.zeros(word & aboveSeparator));
  }
}
