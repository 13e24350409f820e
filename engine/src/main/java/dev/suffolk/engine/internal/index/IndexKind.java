package dev.suffolk.engine.internal.index;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What differs between kinds of index. Everything here speaks of positions in the text; names,
 * documents, case folding, strands, the order of hits and closing are handled above it.
 *
 * <p>Calls come from many threads, and never after the files are unmapped. On damaged files a call
 * must end, and may throw {@link IndexOutOfBoundsException}, which is reported as damage.
 */
public interface IndexKind {
  /** Finds a pattern that is folded, not empty, and made only of bytes of the alphabet. */
  Matches find(byte[] pattern);

  /** Finds some hundreds of such patterns on this thread, which lets their cache misses overlap. */
  default Matches[] findAll(byte[][] patterns) {
    Matches[] found = new Matches[patterns.length];
    for (int i = 0; i < patterns.length; i++) {
      found[i] = find(patterns[i]);
    }
    return found;
  }

  /** Fills an array with the bytes from a position on, which all lie in one document. */
  void extract(long position, byte[] bytes);

  /**
   * Returns an array, from data that has been checked. The BWT and the text come as codes.
   *
   * @throws dev.suffolk.error.BadInputException if this kind has no such array
   */
  RowArray array(IndexArray which, Arena arena, Job job);

  /** Returns an array, unchecked, if it is stored as it is, and else null. */
  default @Nullable IntArray storedArray(IndexArray which) {
    return null;
  }

  /** Tells whether a pattern is found wherever it occurs, which scores depend on. */
  default boolean findsEveryOccurrence() {
    return true;
  }

  /** Returns how many positions it holds, if it holds only chosen ones. */
  default OptionalLong sparsePositions() {
    return OptionalLong.empty();
  }

  /** Proves this kind's parts right. Their checksums and the catalog have passed. */
  void verify(Job job);

  /** Returns the options that it was built with, in the command line's words. */
  default Map<String, String> settings() {
    return Map.of();
  }

  /** Returns the bits an entry of each stored array. */
  Map<String, Integer> widths();
}
