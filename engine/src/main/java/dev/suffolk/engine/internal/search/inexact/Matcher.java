package dev.suffolk.engine.internal.search.inexact;

/** Finds one strand's hits in pieces of the text, which come in order. */
interface Matcher {
  /**
   * Reports the keys of the hits whose ends lie in {@code (from, to]} of a piece of a document. The
   * piece reaches back as far as a hit can, and holds one byte more unless the document ends there.
   *
   * @param position that of the piece in the text
   */
  void scan(byte[] piece, long position, int from, int to);
}
