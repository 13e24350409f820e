package dev.suffolk.engine.internal.succinct.bitvector;

/** Turns a vector's words into one kind of bitvector. The last word is padded with zeros. */
interface WordEncoder {
  void add(long word);

  /** Adds a word {@code count} times. It is all zeros or all ones. */
  default void addUniform(long word, long count) {
    for (long i = 0; i < count; i++) {
      add(word);
    }
  }

  AbstractBitVector finish();
}
