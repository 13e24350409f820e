package dev.suffolk.engine.internal.collection;

/** The table of strings from which {@link Names} are made. */
interface NameStrings {
  long size();

  /** Returns a new array. The index is below the size. */
  byte[] get(long index);
}
