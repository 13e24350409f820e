package dev.suffolk.engine.internal.build;

import dev.suffolk.CompactOptions;
import dev.suffolk.OptionalPart;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Width;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a build is to store.
 *
 * @param method that of the document array, or null to store none. A compact index has none
 * @param width that of the suffix array, or null for the narrower that will do
 * @param compact the form of a compact index, or null for a full one
 * @param mostShardSymbols a limit of its own for shards, which also makes the build a sharded one
 */
public record BuildPlan(
    Set<OptionalPart> parts,
    @Nullable DocumentArrayMethod method,
    @Nullable Width width,
    @Nullable CompactOptions compact,
    long mostShardSymbols) {
  public static final long AS_MEMORY_ALLOWS = Long.MAX_VALUE;

  public BuildPlan {
    if (compact != null) {
      method = null;
    }
  }

  /** Returns the parts that shards don't yield, and that need the whole text and suffix array. */
  Set<OptionalPart> partsOfWholeArrays() {
    Set<OptionalPart> whole = EnumSet.complementOf(EnumSet.of(OptionalPart.BWT));
    whole.retainAll(parts);
    return whole;
  }

  Width widthFor(long symbols) {
    Width needed = Width.forPositions(symbols);
    if (width == null) {
      return needed;
    }
    if (width.bits() < needed.bits()) {
      throw new BadInputException(
          "the text has 2^32 symbols or more, too many for --width 32; leave that option out");
    }
    return width;
  }
}
