package dev.suffolk.engine.internal.search.inexact;

/**
 * A pattern or its reverse complement, folded as the text is.
 *
 * @param pattern the pattern's place in its group
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Strand(int pattern, boolean reverse, byte[] bytes, Partition partition) {
  int length() {
    return bytes.length;
  }
}
