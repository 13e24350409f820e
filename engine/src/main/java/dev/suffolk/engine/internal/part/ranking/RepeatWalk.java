package dev.suffolk.engine.internal.part.ranking;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;

/**
 * Finds the entry that each repeat belongs to, in one pass over the entries.
 *
 * <p>A stack holds the entries whose LCP is less than that of every later one so far. They stand
 * for the path from the suffix tree's root to the current leaf. The first of them after a
 * document's previous entry is where the paths to the two leaves part.
 */
final class RepeatWalk {
  private static final long NO_REPEAT = -1;

  /** Up to this height no frame is worth a branch to drop. */
  private static final long SHALLOW = 32;

  // The offsets of the fields of a frame, and its size.
  private static final long ENTRY = 0;
  private static final long LCP = 8;
  private static final long MARK = 16;
  private static final long FRAME = 24;

  private final PreviousEntries previousEntries;
  private final GrowingSegment stack;
  private final long[] previous;
  private final long[] marks;
  private long height;
  private long repeats;

  /** Takes entries in blocks of up to {@code block}, and a width that holds any. */
  RepeatWalk(Arena arena, long documents, Width width, int block) {
    this.previousEntries = new PreviousEntries(arena, documents, width);
    this.stack = arena.allocateGrowing(0);
    this.previous = new long[block];
    this.marks = new long[block];
  }

  /** Returns the number of repeats that {@link #count} has met. */
  long repeats() {
    return repeats;
  }

  /** Adds each repeat in a block to the count of the entry that it belongs to. */
  void count(long first, long[] owners, long[] lcps, int count, RawArray counts) {
    for (int i = 0; i < count; i++) {
      marks[i] = first + i;
    }
    walk(first, owners, lcps, count, 0);
    for (int i = 0; i < count; i++) {
      if (marks[i] != NO_REPEAT) {
        counts.set(marks[i], counts.get(marks[i]) + 1);
        repeats++;
      }
    }
  }

  /** Stores each repeat's document in the room that the finished counts leave for its entry. */
  void place(long first, long[] owners, long[] lcps, int count, RawArray counts, RawArray out) {
    for (int i = 0; i < count; i++) {
      marks[i] = repeats;
      repeats += counts.get(first + i);
    }
    walk(first, owners, lcps, count, 1);
    for (int i = 0; i < count; i++) {
      if (marks[i] != NO_REPEAT) {
        out.set(marks[i], owners[i]);
      }
    }
  }

  /**
   * Pushes each entry with its mark. A repeat then takes the mark of the entry that it belongs to
   * in place of its own, and moves that one on by {@code step}.
   */
  private void walk(long first, long[] owners, long[] lcps, int count, int step) {
    previousEntries.find(first, owners, count, previous);
    stack.extend(Math.max(0, FRAME * (height + count) - stack.size()));
    long bottom = stack.segment().address();
    long frames = height;
    for (int i = 0; i < count; i++) {
      long before = frames;
      while (frames > 0 && UnsafeApi.getLong(bottom + FRAME * (frames - 1) + LCP) >= lcps[i]) {
        frames--;
      }
      long pushed = bottom + FRAME * frames++;
      UnsafeApi.putLong(pushed + ENTRY, first + i);
      UnsafeApi.putLong(pushed + LCP, lcps[i]);
      UnsafeApi.putLong(pushed + MARK, marks[i]);
      long frame = firstFrameFrom(bottom, frames, previous[i]);
      long mark = UnsafeApi.getLong(frame + MARK);
      UnsafeApi.putLong(frame + MARK, mark + step);
      // The bottom frame has an LCP of 0: it is the first entry that starts with the current byte.
      marks[i] = mark | ((frame - bottom - 1) >> 63);
      // Between neighbours of one document no later repeat parts, so a long run needs no frames.
      if (frames > SHALLOW && frames > before && previous[i] == first + i) {
        frames--;
      }
    }
    height = frames;
  }

  /** Bisects without a branch, since no predictor could guess the way. */
  private static long firstFrameFrom(long bottom, long frames, long entry) {
    long low = bottom;
    for (long left = frames; left > 1; left -= left >>> 1) {
      long half = FRAME * (left >>> 1);
      low += half & ((UnsafeApi.getLong(low + half - FRAME + ENTRY) - entry) >> 63);
    }
    return low;
  }
}
