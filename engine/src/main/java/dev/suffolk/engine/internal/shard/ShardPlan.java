package dev.suffolk.engine.internal.shard;

import dev.suffolk.IndexArray;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.docarray.DocumentArrays;
import dev.suffolk.io.internal.store.TapeReader;
import dev.suffolk.memory.Width;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each shard is to yield, and what that takes.
 *
 * @param codes the size of the text's alphabet
 * @param method that of the document array, or null for none
 */
public record ShardPlan(int codes, @Nullable DocumentArrayMethod method, boolean bwt) {
  /** The longest shard whose positions take 32 bits. Only a single document is ever longer. */
  private static final long LONGEST_NARROW = (1L << Integer.SIZE) - 2;

  /** Returns the arrays that shards yield. */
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

  /** Returns the memory for a shard of some symbols, in a collection of some documents. */
  public long memory(long length, long documents) {
    long symbols = length + 1;
    Width sa = Width.forPositions(symbols);
    long da =
        method == null
            ? 0
            : DocumentArrays.bytesHeld(method, symbols, Math.min(length, documents), sa);
    long sorting = symbols * (codeWidth().bytes() + sa.bytes()) + Math.max(symbols / 3, da);
    return Math.max(sorting, symbols * Gaps.bytesPerSymbol(codes) + symbols / 128);
  }

  /** Returns the most symbols of a shard that some memory holds. */
  public long capacity(long memory, long documents) {
    long capacity = 0;
    for (long step = 1L << (Integer.SIZE - 1); step > 0; step >>>= 1) {
      if (memory(capacity + step, documents) <= memory) {
        capacity += step;
      }
    }
    return Math.min(capacity, LONGEST_NARROW);
  }

  /** Returns the memory for reading all shards at once, if each may have a given capacity. */
  public long mergingMemory(long symbols, long capacity) {
    // Any two neighbours together exceed the capacity.
    long shards = 2 * symbols / Math.max(1, capacity) + 1;
    return shards * (arrays().size() + 1) * TapeReader.MEMORY;
  }

  /** Returns about the most that the shards take on the disk, if nothing compresses. */
  public long disk(long symbols, long documents) {
    long da = method == null ? 0 : Width.holding(documents).bytes();
    long gaps = 1;
    return symbols * (Integer.BYTES + da + gaps + (bwt ? codeWidth().bytes() : 0));
  }

  Width codeWidth() {
    return Width.holding(codes - 1);
  }
}
