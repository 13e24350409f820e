package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.index.ClusterFacade;
import dev.suffolk.engine.internal.index.ClusterFacade.Sink;
import dev.suffolk.error.BadInputException;
import java.util.function.Consumer;

/** Packs the documents of one partition, and addresses them to their shards. */
public final class Cutter {
  private final Meter.Reading expected;
  private final Meter meter = new Meter();
  private final Parcel.Packer packer;
  private final Sink documents;

  Cutter(
      long firstDocument,
      long firstPosition,
      Meter.Reading expected,
      ClusterFacade engine,
      Consumer<Parcel> out) {
    this.expected = expected;
    this.packer = new Parcel.Packer(meter, out);
    this.documents =
        engine.cut(
            firstPosition,
            stretch -> packer.address((int) stretch, firstDocument + meter.documents()));
  }

  Sink documents() {
    return documents;
  }

  /** Sends the last parcel, if the partition is still the one that was measured. */
  void finish() {
    if (!meter.reading().equals(expected)) {
      throw new BadInputException(
          "the input changed between two readings; run the job on input that holds still");
    }
    packer.flush();
  }
}
