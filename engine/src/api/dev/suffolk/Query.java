// Written by .ci/RenewApi.java.
package dev.suffolk;

import java.util.List;
import org.jspecify.annotations.Nullable;

public final class Query {
  Query() {}
  public static Query of(String... terms) { throw null; }
  public static Query of(List<byte[]> terms) { throw null; }
  public Query withTop(long k) { throw null; }
  public Query withWords(boolean words) { throw null; }
  public boolean equals(@Nullable Object other) { throw null; }
  public int hashCode() { throw null; }
  public String toString() { throw null; }
}
