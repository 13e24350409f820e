package dev.suffolk.engine.internal.spi;

import dev.suffolk.CompactOptions;
import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What differs between kinds of index. Everything here speaks of positions in the text; names,
 * documents, case folding, strands, the order of hits and closing are handled above it.
 *
 * <p>Calls come from many threads, and never after the files are unmapped. On damaged files a call
 * must end, and may throw {@link IndexOutOfBoundsException}, which is reported as damage.
 */
public interface IndexReader {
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

  /** Returns the stored bytes that finding patterns reads at random. */
  default List<Segment> searchedBytes() {
    return List.of();
  }

  /** Returns a new cursor, or null if this kind has no rows. */
  default @Nullable SearchCursor cursor() {
    return null;
  }

  /** Fills an array with the bytes from a position on, which all lie in one document. */
  void extract(long position, byte[] bytes);

  /** Fills some hundreds of arrays so, each from its position, on this thread. */
  default void extractAll(long[] positions, byte[][] pieces) {
    for (int i = 0; i < pieces.length; i++) {
      extract(positions[i], pieces[i]);
    }
  }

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

  /** Returns the number of runs in its BWT, if it has recorded that. */
  default OptionalLong runs() {
    return OptionalLong.empty();
  }

  /** Returns the kind of compact index that would be far smaller than this one, if it knows one. */
  default Optional<CompactOptions.Kind> smallerKind() {
    return Optional.empty();
  }

  /** Proves this kind's parts right. Their checksums and the catalog have passed. */
  void verify(Job job);

  /** Returns the options that it was built with, in the command line's words. */
  default Map<String, String> settings() {
    return Map.of();
  }

  /** Returns the bits an entry of each stored array. */
  Map<String, Integer> widths();

  /** Returns the files that {@link #verify} can read a piece at a time. */
  default Set<String> filesVerifiedInPieces() {
    return Set.of();
  }
}
