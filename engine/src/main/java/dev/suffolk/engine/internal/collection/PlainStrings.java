package dev.suffolk.engine.internal.collection;

import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import java.util.function.Function;

/**
 * Strings back to back, as they are.
 *
 * @param starts where each begins, and then where the last ends
 * @param blame makes the exception for bounds that can't be
 */
record PlainStrings(IntArray starts, Segment bytes, Function<String, RuntimeException> blame)
    implements NameStrings {
  @Override
  public long size() {
    return starts.length() - 1;
  }

  @Override
  public byte[] get(long index) {
    long from = starts.get(index);
    long to = starts.get(index + 1);
    if (from < 0 || to < from || to > bytes.size() || to - from > Names.MAX_BYTES) {
      throw blame.apply("a name has impossible bounds");
    }
    byte[] string = new byte[(int) (to - from)];
    bytes.getBytes(from, string, 0, string.length);
    return string;
  }
}
