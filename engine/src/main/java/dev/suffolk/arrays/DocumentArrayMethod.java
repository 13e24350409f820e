package dev.suffolk.arrays;

/** A way to compute the document array. All give the same array, at different costs. */
public enum DocumentArrayMethod {
  /**
   * Looks each position up in a table of the separators, which lives in the part of the output not
   * yet written. It takes constant workspace and only reads the suffix array. The default.
   */
  LOOKUP,

  /**
   * Louza's Algorithm 1: turns the suffix array into the LF mapping, then walks the text backward
   * and restores it. It takes constant workspace, and needs a writable suffix array.
   */
  LF,

  /** Ranks each position in a plain bitvector of the separators, of about a bit a symbol. */
  BIT_PLAIN,

  /** Ranks each position in an Elias-Fano bitvector of the separators, of a few bits each. */
  BIT_SD,

  /** Inverts the suffix array and scans the text. It takes a second array of that size. */
  ISA
}
