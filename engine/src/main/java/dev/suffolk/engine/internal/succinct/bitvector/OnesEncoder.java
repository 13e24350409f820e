package dev.suffolk.engine.internal.succinct.bitvector;

/** An encoder that keeps only where the ones are, and so passes any run of zeros in one step. */
abstract class OnesEncoder implements WordEncoder {
  private long position;

  /** Takes a word, and the position of its lowest bit. */
  abstract void addOnes(long position, long word);

  @Override
  public final void add(long word) {
    addOnes(position, word);
    position += Long.SIZE;
  }

  @Override
  public final void addUniform(long word, long count) {
    if (word == 0) {
      position += count * Long.SIZE;
    } else {
      WordEncoder.super.addUniform(word, count);
    }
  }
}
