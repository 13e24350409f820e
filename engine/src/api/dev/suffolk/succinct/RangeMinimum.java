// Written by .ci/RenewApi.java.
package dev.suffolk.succinct;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.io.IOException;
import java.nio.file.Path;

public interface RangeMinimum extends Structure {
  static RangeMinimum sparseTable(Arena arena, IntArray values) { throw null; }
  static SequenceBuilder<RangeMinimum> succinct(Arena arena, long length) { throw null; }
  static RangeMinimum open(Arena arena, Path file) throws IOException { throw null; }
  long length();
  long indexOfMinimum(long from, long to);
}
