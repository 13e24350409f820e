package dev.suffolk;

/** An array that an index can export. Each has one entry for each symbol of the text. */
public enum IndexArray {
  /** The text's positions, in the order of the suffixes that start there. */
  SA,
  /** The document of each row. A separator belongs to its document, the terminator to none: d. */
  DA,
  /** The bytes that each row's suffix shares with the one before it. It stops at separators. */
  LCP,
  /**
   * The symbol before each row's suffix, as bytes, with a separator as 1 and the terminator as 0.
   */
  BWT,
  /** {@code ISA[SA[i]] = i}. */
  ISA,
  /** {@code LF[i] = ISA[(SA[i] - 1) mod N]}. */
  LF,
  /** {@code PSI[i] = ISA[(SA[i] + 1) mod N]}. */
  PSI,
  /** The documents' bytes, each followed by 1, and then 0. */
  TEXT
}
