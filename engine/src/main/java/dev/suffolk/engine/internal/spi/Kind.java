package dev.suffolk.engine.internal.spi;

import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.io.internal.store.StoredIndex;

/** A kind of index. */
public interface Kind {
  /** Returns its name in a manifest. A release refuses an index whose kind it doesn't know. */
  String name();

  /** Opens its files, in the same time at any size. */
  IndexReader open(StoredIndex stored, Catalog catalog);
}
