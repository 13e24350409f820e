package dev.suffolk.engine.internal.derive;

import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.Optional;

/** Small operations on the entries of a suffix array. */
public final class Positions {
  private Positions() {}

  /** Returns a position from a caller's suffix array, once it is known to lie in the text. */
  public static long checked(long position, long textLength) {
    if (position < 0 || position >= textLength) {
      throw mismatch("it holds " + position + ", and the text has " + textLength + " symbols");
    }
    return position;
  }

  /** Checks the first {@code count} positions of a block. */
  public static void check(long[] positions, int count, long textLength) {
    long outside = 0;
    for (int i = 0; i < count; i++) {
      outside |= positions[i] | (textLength - 1 - positions[i]);
    }
    for (int i = 0; outside < 0 && i < count; i++) {
      checked(positions[i], textLength);
    }
  }

  public static void requireNoFault(Optional<String> fault) {
    if (fault.isPresent()) {
      throw mismatch(fault.get());
    }
  }

  public static BadInputException mismatch(String fault) {
    return new BadInputException("the suffix array doesn't belong to the text: " + fault);
  }

  /** Returns the first index in {@code [from, to]} of ascending entries not below a position. */
  public static long lowerBound(RawArray ascending, long from, long to, long position) {
    long low = from;
    for (long length = to - from; length > 0; length >>>= 1) {
      long below = (ascending.get(low + (length >>> 1)) - position) >> 63;
      low += (length + 1) >>> 1 & below;
    }
    return low;
  }

  /** Does the same in all of an array for several positions, whose cache misses then overlap. */
  public static void lowerBounds(RawArray ascending, long[] positions, int count, long[] found) {
    Arrays.fill(found, 0, count, 0);
    for (long length = ascending.length(); length > 0; length >>>= 1) {
      for (int i = 0; i < count; i++) {
        long below = (ascending.get(found[i] + (length >>> 1)) - positions[i]) >> 63;
        found[i] += (length + 1) >>> 1 & below;
      }
    }
  }
}
