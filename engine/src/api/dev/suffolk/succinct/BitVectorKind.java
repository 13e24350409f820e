// Written by .ci/RenewApi.java.
package dev.suffolk.succinct;

public sealed interface BitVectorKind {
  static BitVectorKind plain() { throw null; }
  static BitVectorKind hybrid() { throw null; }
  static BitVectorKind rrr() { throw null; }
  static BitVectorKind eliasFano() { throw null; }
  record Plain() implements BitVectorKind {}
  record Hybrid(int blocksPerSuperblock, int selectTableDivisor) implements BitVectorKind {}
  record Rrr() implements BitVectorKind {}
  record EliasFano() implements BitVectorKind {}
}
