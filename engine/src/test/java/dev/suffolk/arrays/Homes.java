package dev.suffolk.arrays;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Makes arrays in each kind of memory that a caller can supply. */
final class Homes implements AutoCloseable {
  enum Home {
    ANONYMOUS,
    FILE,
    /** It starts within a page. */
    AFTER_A_HEADER,
    COPY_ON_WRITE,
    CALLERS_MAPPING
  }

  /**
   * An array, and where a result must be found.
   *
   * @param stored a second, read-only mapping of its file, if its stores go to one
   */
  record Placed(IntArray array, IntArray stored) {}

  final Arena arena = new Arena();
  private final List<Path> files = new ArrayList<>();

  Placed place(Home home, long[] values, Width width) throws IOException {
    long header = home == Home.AFTER_A_HEADER ? 24 : 0;
    long size = header + (long) values.length * width.bytes();
    Path file = Files.write(Files.createTempFile("array", ""), new byte[(int) size]);
    files.add(file);
    Segment segment =
        switch (home) {
          case ANONYMOUS -> arena.allocate(size);
          case FILE, AFTER_A_HEADER -> arena.mapForWriting(file);
          case COPY_ON_WRITE -> arena.mapCopyOnWrite(file);
          case CALLERS_MAPPING -> arena.wrap(arena.mapForWriting(file).asMutableDirectBuffer());
        };
    IntArray array = IntArray.over(segment.slice(header, size), width);
    for (int i = 0; i < values.length; i++) {
      array.set(i, values[i]);
    }
    boolean inFile = home != Home.ANONYMOUS && home != Home.COPY_ON_WRITE;
    return new Placed(
        array, inFile ? IntArray.over(arena.map(file).slice(header, size), width) : array);
  }

  @Override
  public void close() throws IOException {
    arena.close();
    for (Path file : files) {
      Files.delete(file);
    }
  }
}
