// Written by .ci/RenewApi.java.
package dev.suffolk.arrays;

import dev.suffolk.Resources;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;

public final class DocumentArrayBuilder {
  DocumentArrayBuilder() {}
  public static DocumentArrayBuilder of(IntArray text, IntArray sa) { throw null; }
  public DocumentArrayBuilder method(DocumentArrayMethod method) { throw null; }
  public DocumentArrayBuilder separator(long separator) { throw null; }
  public DocumentArrayBuilder plainOrder(boolean plainOrder) { throw null; }
  public DocumentArrayBuilder verification(boolean verified) { throw null; }
  public DocumentArrayBuilder lanes(int lanes) { throw null; }
  public DocumentArrayBuilder resources(Resources resources) { throw null; }
  public IntArray build(Arena arena) { throw null; }
  public void fill(IntArray da) { throw null; }
}
