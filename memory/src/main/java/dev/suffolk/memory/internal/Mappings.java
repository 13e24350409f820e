package dev.suffolk.memory.internal;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the library's other packages may know of the memory behind a segment. */
public final class Mappings {
  /** Leads past the private fields of the public types. {@link Arena} supplies it as it loads. */
  public interface Access {
    Mapping mappingOf(Segment segment);

    long addressOf(Segment segment);

    Segment adopt(Arena arena, Mapping mapping);

    void setPageFile(Arena arena, PageFile file);

    @Nullable PageFile pageFileOf(Arena arena);
  }

  private static @Nullable Access access;

  private Mappings() {}

  public static void setAccess(Access supplied) {
    access = supplied;
  }

  /**
   * Maps a file of an index, read-only. Chronicle takes longer to start than a query takes to
   * answer, so it maps only the files that are too large for the JDK.
   */
  public static Segment mapPart(Arena arena, Path file) throws IOException {
    Mapping mapping = BufferMapping.openIfSmall(file);
    return mapping == null ? arena.map(file) : Objects.requireNonNull(access).adopt(arena, mapping);
  }

  /**
   * Opens an arena whose memory lies in a {@link PageFile}, where the system allows that.
   *
   * @param onDrop runs whenever its pages are dropped
   */
  public static Arena pagedArena(Path folder, Runnable onDrop) {
    Arena arena = new Arena();
    if (Pages.available()) {
      Objects.requireNonNull(access).setPageFile(arena, new PageFile(folder, onDrop));
    }
    return arena;
  }

  /** Drops the resident pages of a paged arena, which keep their contents. Others ignore it. */
  public static void dropPages(Arena arena) {
    PageFile file = Objects.requireNonNull(access).pageFileOf(arena);
    if (file != null) {
      file.drop();
    }
  }

  /** Tells whether a store to one segment can change the other, in memory or through a file. */
  public static boolean canChange(Segment written, Segment other) {
    if (overlap(written.address(), written.size(), other.address(), other.size())) {
      return true;
    }
    FilePlace one = of(written).place();
    FilePlace two = of(other).place();
    return of(written).writesToFile()
        && one != null
        && two != null
        && one.file().equals(two.file())
        && overlap(
            one.offset() + offsetOf(written),
            written.size(),
            two.offset() + offsetOf(other),
            other.size());
  }

  /**
   * Returns the address of a segment of a stored file without checking the bytes that lie there.
   */
  public static long uncheckedAddress(Segment segment) {
    return Objects.requireNonNull(access).addressOf(segment);
  }

  static Mapping of(Segment segment) {
    return Objects.requireNonNull(access).mappingOf(segment);
  }

  static long offsetOf(Segment segment) {
    return uncheckedAddress(segment) - of(segment).address;
  }

  static boolean overlap(long start, long size, long otherStart, long otherSize) {
    return Math.max(start, otherStart) < Math.min(start + size, otherStart + otherSize);
  }
}
