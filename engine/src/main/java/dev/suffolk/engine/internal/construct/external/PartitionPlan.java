package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.IndexArray;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.docarray.DocumentArrays;
import dev.suffolk.io.internal.store.TapeReader;
import dev.suffolk.memory.Width;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each partition is to yield, and what that takes.
 *
 * @param codes the size of the text's alphabet
 * @param method that of the document array, or null for none
 * @param bwt whether the merged rows have the BWT. A partition always has its own
 */
public record PartitionPlan(int codes, @Nullable DocumentArrayMethod method, boolean bwt) {
  /** The longest partition whose positions take 32 bits. */
  private static final long LONGEST = (1L << Integer.SIZE) - 1 - PartitionSorter.MOST_MARKS;

  /** The tapes of this many partitions stay below the usual limit of 1024 open files. */
  private static final int MOST_SIDE_BY_SIDE = 200;

  /**
   * The room for each phase.
   *
   * @param capacity the most symbols of a partition that is sorted
   * @param placingMemory the bytes for a BWT and one partition's ranks in it
   * @param sideBySide the most partitions that are merged in one pass, which is 2 at least
   */
  public record Limits(long capacity, long placingMemory, int sideBySide) {}

  /** Returns the arrays of the merged rows. */
  public List<IndexArray> arrays() {
    List<IndexArray> arrays = new ArrayList<>(List.of(IndexArray.SA));
    if (method != null) {
      arrays.add(IndexArray.DA);
    }
    if (bwt) {
      arrays.add(IndexArray.BWT);
    }
    return arrays;
  }

  /** Returns the memory for a partition of some symbols, in a collection of some documents. */
  public long memory(long length, long documents) {
    long symbols = length + PartitionSorter.MOST_MARKS;
    Width sa = Width.forPositions(symbols);
    long da =
        method == null
            ? 0
            : DocumentArrays.bytesHeld(method, symbols, Math.min(length, documents), sa);
    int code = Width.holding(codes - 1 + PartitionSorter.EXTRA_CODES).bytes();
    return symbols * (code + sa.bytes()) + Math.max(symbols / 3, da);
  }

  /** Returns the most symbols of a partition that some memory holds. */
  public long capacity(long memory, long documents) {
    long capacity = 0;
    for (long step = 1L << (Integer.SIZE - 1); step > 0; step >>>= 1) {
      if (memory(capacity + step, documents) <= memory) {
        capacity += step;
      }
    }
    return Math.min(capacity, LONGEST);
  }

  /**
   * Returns the most symbols of a partition whose ranks leave room for the BWT of a text with these
   * counts. Where none would, the BWT gets three quarters, since each round of placing is costly.
   */
  public long placingCapacity(long memory, long[] counts) {
    return SuffixRanks.capacity(Math.max(memory / 4, memory - BwtRank.bytes(counts)));
  }

  /** Returns how many partitions some memory can read side by side. */
  public int sideBySide(long memory) {
    long partitions = memory / ((arrays().size() + 1) * TapeReader.MEMORY);
    return (int) Math.max(2, Math.min(MOST_SIDE_BY_SIDE, partitions));
  }

  /** Returns about the most that the partitions take on the disk, if nothing compresses. */
  public long disk(long symbols, long documents) {
    long da = method == null ? 0 : Width.holding(documents).bytes();
    // Two rounds' gaps lie side by side until the later is complete.
    long gaps = 2;
    return symbols * (Integer.BYTES + da + gaps + codeWidth().bytes());
  }

  Width codeWidth() {
    return Width.holding(codes - 1);
  }
}
