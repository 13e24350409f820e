package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.index.ClusterFacade.Sink;
import java.io.Serializable;
import java.util.zip.CRC32C;

/** Measures the documents of one partition. */
final class Meter implements Sink {
  /**
   * What a partition holds.
   *
   * @param symbols the bytes, and a separator for each document
   * @param checksum of the documents' bytes and their names, and of their lengths, in order
   */
  record Reading(long documents, long symbols, long checksum) implements Serializable {}

  private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

  private final CRC32C bytesSeen = new CRC32C();
  private long documents;
  private long symbols;
  private long shape;

  @Override
  public void begin(byte[] name, int nameLength) {
    bytesSeen.update(name, 0, nameLength);
  }

  @Override
  public void beginLine(byte[] prefix, long line) {
    shape += line;
  }

  @Override
  public void append(byte[] bytes, int offset, int length) {
    bytesSeen.update(bytes, offset, length);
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

  Reading reading() {
    return new Reading(documents, symbols, shape ^ bytesSeen.getValue());
  }
}
