package dev.suffolk.engine.internal.search.inexact;

/**
 * Where a path of the suffix filter stands, packed into the tag of its range: the strand's place in
 * its group, the piece at which the search began, the errors so far, and the depth in the strand.
 */
final class Node {
  private static final int DEPTH_BITS = 28;
  private static final int ERROR_BITS = 14;
  private static final int STRAND_BITS = 7;

  static final int MOST_STRANDS = 1 << STRAND_BITS;
  static final int MOST_ERRORS = (1 << ERROR_BITS) - 1;
  static final int LONGEST_PATTERN = (1 << DEPTH_BITS) - 1;

  // What to add to a node for one more byte of the pattern, and for one more error.
  static final long BYTE = 1;
  static final long ERROR = 1L << DEPTH_BITS;

  private Node() {}

  static long root(int strand, int search, int depth) {
    return ((long) strand << ERROR_BITS | search) << (ERROR_BITS + DEPTH_BITS) | depth;
  }

  static int strand(long node) {
    return (int) (node >>> (2 * ERROR_BITS + DEPTH_BITS));
  }

  static int search(long node) {
    return (int) (node >>> (ERROR_BITS + DEPTH_BITS)) & MOST_ERRORS;
  }

  static int errors(long node) {
    return (int) (node >>> DEPTH_BITS) & MOST_ERRORS;
  }

  static int depth(long node) {
    return (int) node & LONGEST_PATTERN;
  }
}
