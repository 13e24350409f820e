package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.index.ClusterFacade;
import dev.suffolk.engine.internal.index.ClusterFacade.Sink;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.Function;

/** The documents of one partition of the input, which can be read once. */
public interface Feed {
  void readInto(Sink sink, ClusterFacade engine, ClusterFacade.Findings findings);

  /** Returns the parcels that a cutter makes of the documents, a few at a time. */
  Iterator<Parcel> parcels(Function<Consumer<Parcel>, Cutter> cutters, ClusterFacade engine);
}
