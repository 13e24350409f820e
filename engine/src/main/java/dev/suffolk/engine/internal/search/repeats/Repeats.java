package dev.suffolk.engine.internal.search.repeats;

import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.memory.Arena;
import java.util.function.LongUnaryOperator;

/**
 * The wanted windows of a text, as one bit for each position. Finding them takes that and the text
 * in memory, or two blocks of the text at a time.
 */
public final class Repeats {
  private final Marks marks;
  private final long symbols;
  private long windowLength;

  private Repeats(Marks marks, long symbols, long windowLength) {
    this.symbols = symbols;
    this.marks = marks;
    this.windowLength = windowLength;
  }

  /** Refuses a text whose repeats there won't be memory to find, before it is sorted. */
  public static void requireMemory(long symbols, long held, Job job) {
    Layout.requireMemory(symbols, held, job);
  }

  /** Finds them, as the phases "comparing" and "marking". The result lives in the arena. */
  public static Repeats find(Arena arena, RowSpool spool, Windows windows, Job job) {
    return find(arena, spool, windows, Layout.of(spool.size(), job), job);
  }

  static Repeats find(Arena arena, RowSpool spool, Windows windows, Layout layout, Job job) {
    Marks marks = new Marks(arena, layout.symbols());
    job.phase("comparing");
    if (layout.blocks() > 1) {
      job.listener().note("comparing the text in " + layout.blocks() + " blocks");
    }
    Neighbours.mark(spool, windows, layout, marks, job.workers());
    if (windows.rule() != Windows.Rule.ELSEWHERE) {
      job.phase("marking");
      Groups.settle(spool, windows, layout, marks, job.workers());
    }
    return new Repeats(marks, layout.symbols(), windows.length());
  }

  /** Returns those of a text that was never sorted, since no document can hold a window. */
  public static Repeats none(Arena arena) {
    return new Repeats(new Marks(arena, 0), 0, 1);
  }

  /**
   * Adds the occurrences of those documents of the reference that are shorter than a window.
   *
   * @param ends gives the position after the separator of each of the reference's documents
   */
  public void addWholeItems(RowSpool spool, long documents, LongUnaryOperator ends, Job job) {
    job.phase("matching short items");
    long referenceEnd = ends.applyAsLong(documents - 1);
    long window = windowLength;
    // From here on a mark stands for its own byte, since the items have many lengths.
    for (Ranges covered = ranges(referenceEnd, symbols); covered.next(); ) {
      marks.set(covered.start(), covered.end() - covered.start());
    }
    windowLength = 1;
    try (Arena arena = new Arena()) {
      WholeItems items = new WholeItems(arena, spool, marks, Math.min(window, referenceEnd));
      for (long document = 0, start = 0; document < documents; document++) {
        long next = ends.applyAsLong(document);
        if (next - 1 - start < window) {
          items.mark(start, next - 1);
          job.progress(document, documents);
        }
        start = next;
      }
    }
  }

  /** Returns the union of all windows, for one thread. */
  public Ranges ranges() {
    return new Ranges(0, symbols);
  }

  /** Returns the union of the windows that start in {@code [from, to)}, for one thread. */
  public Ranges ranges(long from, long to) {
    return new Ranges(from, to);
  }

  /** Ranges of positions in order, which neither touch each other nor hold a separator. */
  public final class Ranges {
    private final long limit;
    private long nextMark;
    private long start;
    private long end;

    private Ranges(long from, long to) {
      this.limit = to;
      this.nextMark = marks.next(true, from, to);
    }

    /** Moves to the next range, if there is one. */
    public boolean next() {
      if (nextMark == limit) {
        return false;
      }
      start = nextMark;
      do {
        long unmarked = marks.next(false, nextMark, limit);
        end = unmarked - 1 + windowLength;
        nextMark = marks.next(true, unmarked, limit);
      } while (nextMark <= end && nextMark < limit);
      return true;
    }

    public long start() {
      return start;
    }

    public long end() {
      return end;
    }
  }
}
