package dev.suffolk.spark.internal;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.DocumentSink;
import java.util.function.Consumer;

/**
 * Addresses the documents of one partition to their shards, by the rule of {@link ShardSetBuild}.
 */
public final class Cutter implements DocumentSink {
  private final long firstDocument;
  private final long firstPosition;
  private final Meter.Reading expected;
  private final long shardSize;
  private final Meter meter = new Meter();
  private final Parcel.Packer packer;
  private long stretch = -1;

  Cutter(
      long firstDocument,
      long firstPosition,
      Meter.Reading expected,
      long shardSize,
      Consumer<Parcel> out) {
    this.firstDocument = firstDocument;
    this.firstPosition = firstPosition;
    this.expected = expected;
    this.shardSize = shardSize;
    this.packer = new Parcel.Packer(out);
  }

  @Override
  public void begin(byte[] name, int nameLength) {
    cutIfDue();
    packer.begin(name, nameLength);
  }

  @Override
  public void beginLine(byte[] prefix, long line) {
    cutIfDue();
    packer.beginLine(prefix, line);
  }

  @Override
  public void append(byte[] bytes, int offset, int length) {
    meter.append(bytes, offset, length);
    packer.append(bytes, offset, length);
  }

  @Override
  public void end() {
    meter.end();
    packer.end();
  }

  /** Sends the last parcel, if the partition is still the one that was measured. */
  void finish() {
    Meter.Reading read = meter.reading();
    if (read.documents() != expected.documents() || read.shape() != expected.shape()) {
      throw new BadInputException(
          "the input changed between two readings; run the job on input that holds still");
    }
    packer.flush();
  }

  private void cutIfDue() {
    long here = (firstPosition + meter.symbols()) / shardSize;
    if (here != stretch) {
      stretch = here;
      packer.address((int) here, firstDocument + meter.documents());
    }
  }
}
