package dev.suffolk.bench.compact;

import dev.suffolk.Index;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Draws patterns from an index's text, with every position equally likely. */
final class Patterns {
  static final int LENGTH = 20;

  private final Index index;
  private final long[] starts;
  private final Random random = new Random(6);

  Patterns(Index index) {
    this.index = index;
    this.starts = new long[Math.toIntExact(index.documents())];
    for (int document = 1; document < starts.length; document++) {
      starts[document] = starts[document - 1] + index.length(document - 1) + 1;
    }
  }

  long startOf(long document) {
    return starts[(int) document];
  }

  List<byte[]> draw(int count) {
    List<byte[]> patterns = new ArrayList<>();
    while (patterns.size() < count) {
      patterns.add(next());
    }
    return patterns;
  }

  /** Draws patterns that each occur at most so often, until they have enough hits in all. */
  List<byte[]> drawWithHits(long hits, long mostEach) {
    List<byte[]> patterns = new ArrayList<>();
    for (long total = 0; total < hits; ) {
      byte[] pattern = next();
      long count = index.count(pattern);
      if (count <= mostEach) {
        patterns.add(pattern);
        total += count;
      }
    }
    return patterns;
  }

  private byte[] next() {
    while (true) {
      long position = random.nextLong(index.symbols() - 1);
      int found = Arrays.binarySearch(starts, position);
      int document = found >= 0 ? found : -found - 2;
      long start = position - starts[document];
      if (start + LENGTH <= index.length(document)) {
        return index.extract(document, start, start + LENGTH);
      }
    }
  }
}
