package dev.suffolk.engine.internal.sort.induce;

/** The two passes of induced sorting. */
public enum Pass {
  /** Goes up the rows, and fills each bucket with its larger suffixes from the front. */
  LARGER,
  /** Goes down the rows, and fills each bucket with its smaller suffixes from the back. */
  SMALLER
}
