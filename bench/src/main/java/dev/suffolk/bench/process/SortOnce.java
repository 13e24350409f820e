package dev.suffolk.bench.process;

import dev.suffolk.Resources;
import dev.suffolk.arrays.SuffixArrays;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import java.io.IOException;
import java.nio.file.Path;

/** Times the sorter alone, in a cold JVM and on untouched memory: {@code SortOnce TEXT THREADS}. */
public final class SortOnce {
  private SortOnce() {}

  public static void main(String[] args) throws IOException {
    try (Arena arena = new Arena()) {
      IntArray text = IntArray.over(load(arena, Path.of(args[0])), Width.BITS_8);
      Resources resources = Resources.defaults().withThreads(Integer.parseInt(args[1]));
      long start = System.nanoTime();
      SuffixArrays.sort(arena, text, resources);
      System.out.println("seconds " + (System.nanoTime() - start) / 1e9);
    }
  }

  /** Returns a file's bytes in anonymous memory. */
  public static Segment load(Arena arena, Path file) throws IOException {
    try (Arena mapping = new Arena()) {
      Segment mapped = mapping.map(file);
      Segment copy = arena.allocate(mapped.size());
      copy.putBytes(0, mapped);
      return copy;
    }
  }
}
