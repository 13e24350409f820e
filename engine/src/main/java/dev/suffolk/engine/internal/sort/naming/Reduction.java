package dev.suffolk.engine.internal.sort.naming;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.engine.internal.sort.lms.Level;
import dev.suffolk.engine.internal.sort.lms.LmsPositions;
import dev.suffolk.memory.internal.RawArray;

/** A shorter text whose suffixes are in the order of a longer one's LMS suffixes. */
public interface Reduction {
  /** Returns the shorter problem. */
  Level level();

  /** Turns its solution into the sorted LMS positions, at the front of the longer one's array. */
  void expand();

  /** Returns the reduction in which every LMS substring has its name. */
  static Reduction ofAll(Level above, Level below, LmsPositions lms, Workers workers) {
    return new Reduction() {
      @Override
      public Level level() {
        return below;
      }

      @Override
      public void expand() {
        RawArray positions = above.tail(lms.count());
        lms.copyTo(positions);
        Gather.all(below.sa(), positions, below.sa(), workers);
      }
    };
  }
}
