package dev.suffolk.memory.internal;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of time in which an array is written at random, at the speed of anonymous memory.
 *
 * <p>The kernel keeps writing a shared mapping's pages to disk as random stores dirty them again.
 * So such an array gets {@link PrivatePages}, and its file changes only in {@link #commit}. Where
 * pages can't be swapped (part of a page, a caller's mapping, not Linux) a copy takes their place.
 */
public final class RandomWrites implements AutoCloseable {
  private static final long COPY_STEP = 8 * Pages.HUGE_PAGE;

  private final IntArray target;
  private IntArray working;
  private @Nullable PrivatePages swapped;
  private @Nullable Arena copy;

  private RandomWrites(IntArray target) {
    this.target = target;
    this.working = target;
  }

  /** Starts on an array whose entries will all be written before they are read. */
  public static RandomWrites replacing(IntArray array) {
    return start(array, false, () -> {});
  }

  /** Starts on an array with its entries. The checkpoint runs now and then, and may throw. */
  public static RandomWrites updating(IntArray array, Runnable checkpoint) {
    return start(array, true, checkpoint);
  }

  /** Tells whether the pages of an array's file will give way to as much private memory. */
  public static boolean takesMemory(IntArray array) {
    Segment segment = array.segment();
    Mapping mapping = Mappings.of(segment);
    return mapping instanceof FileMapping file
        ? !file.privatePages.cover(Mappings.offsetOf(segment), segment.size())
        : mapping.writesToFile();
  }

  private static RandomWrites start(IntArray array, boolean keepsEntries, Runnable checkpoint) {
    RawArray.writing(array);
    RandomWrites writes = new RandomWrites(array);
    try {
      if (array.length() > 0 && takesMemory(array)) {
        writes.leaveFile(keepsEntries, checkpoint);
      }
      return writes;
    } catch (RuntimeException | Error failure) {
      writes.close();
      throw failure;
    }
  }

  private void leaveFile(boolean keepsEntries, Runnable checkpoint) {
    Segment segment = target.segment();
    Mapping mapping = Mappings.of(segment);
    long offset = Mappings.offsetOf(segment);
    if (mapping instanceof FileMapping file && !file.writesToFile()) {
      file.privatePages.keep(offset, segment.size(), checkpoint);
    } else if (mapping instanceof FileMapping file
        && file.privatePages.canSwap(offset, segment.size())) {
      file.privatePages.take(offset, segment.size());
      swapped = file.privatePages;
      swapped.read(offset, keepsEntries ? segment.size() : 0, checkpoint);
    } else {
      segment.release();
      copy = new Arena();
      working = IntArray.allocate(copy, target.length(), target.width());
      if (keepsEntries) {
        move(segment, working.segment(), checkpoint);
      }
    }
  }

  /** Returns the array to work on, until {@link #commit} or {@link #close}. */
  public IntArray array() {
    return working;
  }

  /** Tells whether closing without a commit leaves the array as it was. */
  public boolean isUndoneByClosing() {
    return swapped != null || copy != null;
  }

  /** Writes the entries to the array's file, front to back. It can't be interrupted. */
  public void commit() {
    if (swapped != null) {
      swapped.write(Mappings.offsetOf(target.segment()), target.segment().size());
    } else if (copy != null) {
      move(working.segment(), target.segment(), () -> {});
    }
    close();
  }

  @Override
  public void close() {
    PrivatePages pages = swapped;
    swapped = null;
    if (pages != null) {
      pages.share(Mappings.offsetOf(target.segment()), target.segment().size());
    }
    if (copy != null) {
      copy.close();
      copy = null;
    }
  }

  /** Gives up the source's pages as it goes, so that the two are never both resident. */
  private static void move(Segment source, Segment destination, Runnable checkpoint) {
    for (long from = 0; from < source.size(); from += COPY_STEP) {
      checkpoint.run();
      Segment piece = source.slice(from, Math.min(source.size(), from + COPY_STEP));
      destination.putBytes(from, piece);
      piece.release();
    }
  }
}
