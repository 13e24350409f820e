package dev.suffolk.io.internal.rewrite;

/**
 * Walks the records of one file that lose text, in order, and the ranges that each loses. Offsets
 * count the bytes of the record's document, as the first reading gave it.
 */
public interface Cuts {
  /** Moves to the next record, if there is one. */
  boolean nextRecord();

  /** Returns the record's line, from 1. */
  long line();

  /** Returns how many bytes its document has. */
  long length();

  /** Tells whether it loses them all. Its ranges then needn't be walked. */
  boolean losesAll();

  /** Moves to its next range, if it has one. A range holds whole characters. */
  boolean nextRange();

  long start();

  long end();
}
