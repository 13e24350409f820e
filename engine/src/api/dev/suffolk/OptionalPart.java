// Written by .ci/RenewApi.java.
package dev.suffolk;

public enum OptionalPart {
  LCP,
  BWT,
  RANKING,
  WORDS;
}
