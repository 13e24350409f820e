// Written by .ci/RenewApi.java.
package dev.suffolk.succinct;

import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;

public interface PackedArray extends Structure {
  static SequenceBuilder<PackedArray> builder(Arena arena, long length, int width) { throw null; }
  static int widthFor(long largest) { throw null; }
  static PackedArray open(Arena arena, Path file) throws IOException { throw null; }
  long length();
  int width();
  long get(long index);
}
