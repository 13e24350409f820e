package dev.suffolk.succinct;

import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.engine.internal.succinct.bits.PackedBits;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;

/** An array of unsigned integers that take the same number of bits each, from 0 to 64. */
public interface PackedArray extends Structure {
  /** Starts an array of {@code length} entries of {@code width} bits. */
  static SequenceBuilder<PackedArray> builder(Arena arena, long length, int width) {
    return new PackedBits.Builder(arena, length, width);
  }

  /** Returns the least width that holds a value. */
  static int widthFor(long largest) {
    return Long.SIZE - Long.numberOfLeadingZeros(largest);
  }

  /** Maps a saved array. */
  static PackedArray open(Arena arena, Path file) throws IOException {
    return Structures.readPackedArray(Structures.open(arena, file));
  }

  /** Returns the number of entries. */
  long length();

  /** Returns the bits of one entry. */
  int width();

  /** Returns one entry. */
  long get(long index);
}
