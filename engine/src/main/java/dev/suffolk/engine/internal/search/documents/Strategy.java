package dev.suffolk.engine.internal.search.documents;

/** How a query is answered. All ways agree; tests and benchmarks choose, and users don't. */
public enum Strategy {
  /** Whichever should be quickest for the rows at hand. */
  QUICKEST,
  /** By visiting every occurrence. */
  SCAN,
  /** By the wavelet trees. */
  TREE,
  /** By range minima where no counts are wanted, and otherwise by the wavelet trees. */
  MINIMA
}
