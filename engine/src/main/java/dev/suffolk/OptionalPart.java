package dev.suffolk;

/** A part that an index stores only on request. It changes no answer. */
public enum OptionalPart {
  /** The LCP array. */
  LCP,
  /** The Burrows-Wheeler transform. */
  BWT
}
