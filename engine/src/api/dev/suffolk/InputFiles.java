// Written by .ci/RenewApi.java.
package dev.suffolk;

import java.util.stream.Stream;

public final class InputFiles {
  InputFiles() {}
  public long count() { throw null; }
  public long fileOf(long document) { throw null; }
  public String name(long file) { throw null; }
  public byte[] nameBytes(long file) { throw null; }
  public Stream<FileCount> list(Stream<DocumentCount> found) { throw null; }
  public Stream<FileCount> top(Stream<DocumentCount> found, long k) { throw null; }
}
