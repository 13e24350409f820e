package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.index.ClusterFacade.Sink;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Measures the documents of one partition. */
final class Meter implements Sink {
  /**
   * What a partition holds.
   *
   * @param symbols the bytes, and a separator for each document
   * @param shape a hash of the documents' lengths, in order
   * @param folds whether its first document was folded to upper case
   */
  record Reading(long documents, long symbols, long shape, boolean folds) implements Serializable {}

  private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

  private long documents;
  private long symbols;
  private long shape;
  private boolean folds;
  private final @Nullable Findings findings;
  private byte @Nullable [] lastPrefix;

  Meter() {
    this(null);
  }

  /** Also shows names and case to some findings. */
  Meter(@Nullable Findings findings) {
    this.findings = findings;
  }

  @Override
  public void settleCase(boolean folded) {
    if (documents == 0) {
      folds = folded;
    }
    if (findings != null) {
      findings.settleCase(folded);
    }
  }

  @Override
  public void begin(byte[] name, int nameLength) {
    if (findings != null) {
      findings.name(name, nameLength);
    }
  }

  @Override
  public void beginLine(byte[] prefix, long line) {
    if (findings != null && !Arrays.equals(prefix, lastPrefix)) {
      lastPrefix = prefix;
      findings.name(prefix, prefix.length);
    }
  }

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

  Reading reading() {
    return new Reading(documents, symbols, shape, folds);
  }
}
