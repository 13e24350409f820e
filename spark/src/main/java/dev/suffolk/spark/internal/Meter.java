package dev.suffolk.spark.internal;

import dev.suffolk.io.internal.input.DocumentSink;
import java.io.Serializable;

/** Measures the documents of one partition. */
final class Meter implements DocumentSink {
  /**
   * What a partition holds.
   *
   * @param symbols the bytes, and a separator for each document
   * @param shape a hash of the documents' lengths, in order
   * @param folds whether its first document was folded to upper case
   */
  record Reading(long documents, long symbols, long shape, boolean folds) implements Serializable {
    /** Results travel by the user's serializer, and Kryo can't make a record. */
    long[] toLongs() {
      return new long[] {documents, symbols, shape, folds ? 1 : 0};
    }

    static Reading of(long[] longs) {
      return new Reading(longs[0], longs[1], longs[2], longs[3] == 1);
    }
  }

  private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

  private long documents;
  private long symbols;
  private long shape;
  private boolean folds;

  @Override
  public void settleCase(boolean folded) {
    if (documents == 0) {
      folds = folded;
    }
  }

  @Override
  public void begin(byte[] name, int nameLength) {}

  @Override
  public void beginLine(byte[] prefix, long line) {}

  @Override
  public void append(byte[] bytes, int offset, int length) {
    symbols += length;
  }

  @Override
  public void end() {
    documents++;
    symbols++;
    shape = (Long.rotateLeft(shape, 23) + symbols) * GOLDEN_RATIO;
  }

  long documents() {
    return documents;
  }

  long symbols() {
    return symbols;
  }

  Reading reading() {
    return new Reading(documents, symbols, shape, folds);
  }
}
