// Written by .ci/RenewApi.java.
package dev.suffolk.succinct;

import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;

public interface PlcpArray extends Structure {
  static SequenceBuilder<PlcpArray> builder(Arena arena, BitVectorKind kind, long length) { throw null; }
  static PlcpArray open(Arena arena, Path file) throws IOException { throw null; }
  long length();
  long get(long position);
  void get(long[] positions, long[] values, int count);
}
