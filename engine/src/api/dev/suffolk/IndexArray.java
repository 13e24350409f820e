// Written by .ci/RenewApi.java.
package dev.suffolk;

public enum IndexArray {
  SA,
  DA,
  LCP,
  BWT,
  ISA,
  LF,
  PSI,
  TEXT;
}
