package dev.suffolk.engine.internal.rows;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.internal.Mappings;
import dev.suffolk.succinct.Structure;
import java.nio.file.Path;
import java.util.List;

/**
 * The memory of a writer that works front to back. If all that it builds doesn't fit, that lies in
 * a temporary file, of which only the pages in use are resident.
 */
public final class Workspace implements AutoCloseable {
  /** Resident pages of such a file, and the least for a {@link #window}. */
  private static final long LEAST_MEMORY = 8L << 20;

  /** A writer may fill a stream or two for each code at once. */
  private static final long BYTES_PER_CODE = 1 << 16;

  private final Arena arena;
  private final long window;

  /** Makes one whose pages are dropped, and whose windows take some bytes. */
  public Workspace(Path folder, long window) {
    this.arena = Mappings.pagedArena(folder, () -> {});
    this.window = window;
  }

  /** Makes one in memory. */
  public Workspace() {
    this.arena = new Arena();
    this.window = Long.MAX_VALUE;
  }

  /** Makes one for a writer that would hold some bytes in memory. */
  public static Workspace of(Draft draft, long bytes) {
    Resources resources = draft.job().resources();
    long spare = ResourceLimits.spareMemory(resources, 0);
    return bytes <= Math.max(spare, leastMemory(draft.dimensions()))
        ? new Workspace()
        : new Workspace(
            resources.tmp().orElse(draft.index().parent()), Math.max(LEAST_MEMORY, spare) / 8);
  }

  /** Returns what a writer needs at the least. */
  public static long leastMemory(Dimensions size) {
    return LEAST_MEMORY + BYTES_PER_CODE * size.codes();
  }

  public Arena arena() {
    return arena;
  }

  /** Returns the most bytes of ordinary memory that an array for random access may take. */
  public long window() {
    return window;
  }

  public boolean isPaged() {
    return window != Long.MAX_VALUE;
  }

  /** Is to be called after every megabyte or so of the arena that is read or written. */
  public void dropPages() {
    Mappings.dropPages(arena);
  }

  /** Writes structures as a part. */
  public void write(PendingIndex index, String part, List<Structure> structures) {
    index.write(
        part,
        out -> {
          if (isPaged()) {
            out.holdLittle(this::dropPages);
          }
          for (Structure structure : structures) {
            Structures.write(out, structure);
          }
        });
  }

  @Override
  public void close() {
    arena.close();
  }
}
