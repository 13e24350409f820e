package dev.suffolk.engine.internal.rows;

import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import dev.suffolk.succinct.PackedArray;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An array whose entries come in any order, and is then packed. If it is larger than a {@link
 * Workspace}'s window, the entries are logged, and the log is read once for each window.
 */
public final class ScatteredArray {
  private static final long ENTRY_BYTES = 2 * Long.BYTES;
  private static final long DROP_EVERY = 1 << 20;

  private final Workspace workspace;
  private final long length;
  private final long largest;
  private final IntArray window;
  private final @Nullable GrowingSegment log;

  /** Makes one of values up to {@code largest}. Its window lasts as long as {@code memory}. */
  public ScatteredArray(Arena memory, Workspace workspace, long length, long largest) {
    Width width = Width.holding(largest);
    long entries = Math.min(length, Math.max(1, workspace.window() / width.bytes()));
    this.workspace = workspace;
    this.length = length;
    this.largest = largest;
    this.window = IntArray.allocate(memory, entries, width);
    this.log = entries == length ? null : workspace.arena().allocateGrowing(length * ENTRY_BYTES);
  }

  /** Sets an entry. Each must be set once. */
  public void set(long index, long value) {
    if (log == null || index < window.length()) {
      window.set(index, value);
    } else {
      log.appendLong(Objects.checkIndex(index, length));
      log.appendLong(value);
    }
  }

  public PackedArray pack() {
    var packed = PackedArray.builder(workspace.arena(), length, PackedArray.widthFor(largest));
    packed.appendAll(window);
    for (long first = window.length(); first < length; first += window.length()) {
      IntArray next = window.slice(0, Math.min(window.length(), length - first));
      replay(Objects.requireNonNull(log).segment(), first, next);
      packed.appendAll(next);
    }
    return packed.build();
  }

  private void replay(Segment entries, long first, IntArray next) {
    for (long offset = 0; offset < entries.size(); offset += ENTRY_BYTES) {
      long index = entries.getLong(offset) - first;
      if (Long.compareUnsigned(index, next.length()) < 0) {
        next.set(index, entries.getLong(offset + Long.BYTES));
      }
      if (offset % DROP_EVERY == 0) {
        workspace.dropPages();
        Interruption.check();
      }
    }
  }
}
