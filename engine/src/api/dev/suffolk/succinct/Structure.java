// Written by .ci/RenewApi.java.
package dev.suffolk.succinct;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

public interface Structure {
  Map<String, Long> componentBytes();
  default long totalBytes() { throw null; }
  void save(Path file) throws IOException;
  static void verify(Path file) throws IOException { throw null; }
}
