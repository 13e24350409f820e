// Written by .ci/RenewApi.java.
package dev.suffolk.arrays;

public enum DocumentArrayMethod {
  LOOKUP,
  LF,
  BIT_PLAIN,
  BIT_SD,
  ISA;
}
