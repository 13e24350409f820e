package dev.suffolk.engine.internal.ranking;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/**
 * Finds the entry that each repeat belongs to, in one pass over the entries.
 *
 * <p>A stack holds the entries whose LCP is less than that of every later one so far. They stand
 * for the path from the suffix tree's root to the current leaf. The first of them after a
 * document's previous entry is where the paths to the two leaves part.
 */
final class RepeatWalk {
  private static final long NO_REPEAT = -1;

  // The fields of a frame of the stack.
  private static final int ENTRY = 0;
  private static final int LCP = 1;
  private static final int MARK = 2;
  private static final int FIELDS = 3;

  private final PreviousEntries previousEntries;
  private final Width width;
  private final GrowingSegment room;
  private final long[] previous;
  private final long[] marks;
  private RawArray stack;
  private long height;
  private long repeats;

  /** Takes entries in blocks of up to {@code block}, and holds them at a width. */
  RepeatWalk(Arena arena, long documents, Width width, int block) {
    this.previousEntries = new PreviousEntries(arena, documents, width);
    this.width = width;
    this.room = arena.allocateGrowing(0);
    this.previous = new long[block];
    this.marks = new long[block];
    this.stack = RawArray.writing(IntArray.over(room.segment(), width));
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
    makeRoom(count);
    RawArray frames = stack;
    long top = height;
    for (int i = 0; i < count; i++) {
      while (top > 0 && frames.get(FIELDS * (top - 1) + LCP) >= lcps[i]) {
        top--;
      }
      frames.set(FIELDS * top + ENTRY, first + i);
      frames.set(FIELDS * top + LCP, lcps[i]);
      frames.set(FIELDS * top + MARK, marks[i]);
      top++;
      // The bottom frame has an LCP of 0: it is the first entry that starts with the current byte.
      long frame = firstFrameFrom(frames, top, previous[i]);
      long mark = frames.get(FIELDS * frame + MARK);
      frames.set(FIELDS * frame + MARK, mark + step);
      marks[i] = mark | ((frame - 1) >> 63);
    }
    height = top;
  }

  /** Bisects without a branch, since no predictor could guess the way. */
  private static long firstFrameFrom(RawArray frames, long height, long entry) {
    long low = 0;
    for (long left = height; left > 1; left -= left >>> 1) {
      long half = left >>> 1;
      low += half & ((frames.get(FIELDS * (low + half - 1) + ENTRY) - entry) >> 63);
    }
    return low;
  }

  private void makeRoom(int frames) {
    long lacking = FIELDS * (height + frames) - stack.length();
    if (lacking > 0) {
      room.extend(lacking * width.bytes());
      stack = RawArray.writing(IntArray.over(room.segment(), width));
    }
  }
}
