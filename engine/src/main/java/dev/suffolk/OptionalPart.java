package dev.suffolk;

/** A part that an index stores only on request. All but words only save time. */
public enum OptionalPart {
  /** The LCP array. */
  LCP,
  /** The Burrows-Wheeler transform. */
  BWT,
  /** What lists, counts and ranks a pattern's documents without visiting every occurrence. */
  RANKING,
  /** The inverted index that a search by {@link Query#withWords words} needs. */
  WORDS
}
