package dev.suffolk.spark.internal;

import dev.suffolk.IndexBuilder;
import dev.suffolk.error.BadInputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Where each partition lies in the whole text, and so where the shards are cut. */
final class Cuts implements Serializable {
  private static final long serialVersionUID = 1;

  private final BuildSettings settings;
  private final int stretches;
  private final ArrayList<Meter.Reading> partitions;
  private final long[] firstDocuments;
  private final long[] firstPositions;

  Cuts(List<Meter.Reading> partitions, BuildSettings given, boolean folds) {
    int count = partitions.size();
    this.partitions = new ArrayList<>(partitions);
    this.firstDocuments = new long[count + 1];
    this.firstPositions = new long[count + 1];
    for (int i = 0; i < count; i++) {
      firstDocuments[i + 1] = firstDocuments[i] + partitions.get(i).documents();
      firstPositions[i + 1] = firstPositions[i] + partitions.get(i).symbols();
    }
    if (documents() == 0) {
      throw new BadInputException("there are no documents to index");
    }
    this.stretches = given.engine().stretches(length());

    this.settings = given.and(folds ? IndexBuilder::ignoreCase : IndexBuilder::keepCase);
  }

  long documents() {
    return firstDocuments[partitions.size()];
  }

  /** Returns the symbols of the text, less its terminator. */
  long length() {
    return firstPositions[partitions.size()];
  }

  /** Returns the number of stretches. One in which no document starts makes no shard. */
  int stretches() {
    return stretches;
  }

  /** Returns the build's settings, which now say whether case is folded. */
  BuildSettings settings() {
    return settings;
  }

  Cutter cutter(int partition, Consumer<Parcel> out) {
    return new Cutter(
        firstDocuments[partition],
        firstPositions[partition],
        partitions.get(partition),
        settings.engine(),
        out);
  }
}
