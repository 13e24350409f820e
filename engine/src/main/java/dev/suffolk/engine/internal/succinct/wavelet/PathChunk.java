package dev.suffolk.engine.internal.succinct.wavelet;

import dev.suffolk.engine.internal.job.Interruption;

/**
 * A few thousand symbols on their way down a wavelet tree, each as its path: the turns that it has
 * still to take, the next in the lowest bit. Splitting them node by node needs no branch on a turn.
 */
final class PathChunk {
  private static final int CAPACITY = 1 << 12;

  final long[] paths = new long[CAPACITY];
  private final long[] rightPaths = new long[CAPACITY];
  private final long[] turns = new long[CAPACITY / Long.SIZE];
  private int size;

  int room() {
    return CAPACITY - size;
  }

  void add(long path) {
    paths[size++] = path;
  }

  /** Returns the number of paths, and starts the next chunk. It is where a build can be stopped. */
  int take() {
    Interruption.check();
    int taken = size;
    size = 0;
    return taken;
  }

  /** Takes a turn off a range of paths, and returns where those that went right now start. */
  int split(int from, int to) {
    int rights = 0;
    for (int done = 0; done < to - from; done += Long.SIZE) {
      long word = splitWord(from + done, Math.min(to, from + done + Long.SIZE), rights);
      turns[done / Long.SIZE] = word;
      rights += Long.bitCount(word);
    }
    System.arraycopy(rightPaths, 0, paths, to - rights, rights);
    return to - rights;
  }

  /** Returns the turns that the last split took, from a multiple of 64 on. */
  long turns(int first) {
    return turns[first / Long.SIZE];
  }

  private long splitWord(int from, int to, int rightsBefore) {
    long word = 0;
    int rights = rightsBefore;
    for (int i = from; i < to; i++) {
      long path = paths[i];
      // The masks change nothing, and spare the compiler two range checks.
      paths[(i - rights) & (paths.length - 1)] = path >>> 1;
      rightPaths[rights & (rightPaths.length - 1)] = path >>> 1;
      rights += (int) path & 1;
      word = (word >>> 1) | (path << 63);
    }
    return word >>> (from - to);
  }
}
