package dev.suffolk.spark.internal;

import dev.suffolk.io.internal.input.CaseRule;
import dev.suffolk.io.internal.input.DocumentSink;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.Function;

/** The documents of one partition of the input, which can be read once. */
public interface Feed {
  void readInto(DocumentSink sink, CaseRule rule);

  /** Returns the parcels that a cutter makes of the documents, a few at a time. */
  Iterator<Parcel> parcels(Function<Consumer<Parcel>, Cutter> cutters, CaseRule rule);
}
