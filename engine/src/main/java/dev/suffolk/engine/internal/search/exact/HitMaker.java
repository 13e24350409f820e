package dev.suffolk.engine.internal.search.exact;

import dev.suffolk.Hit;

/** Makes the caller's value for a hit, so that the public type needs no public constructor. */
@FunctionalInterface
public interface HitMaker {
  Hit make(
      int pattern, long document, byte[] name, long start, int length, boolean reverse, int errors);
}
