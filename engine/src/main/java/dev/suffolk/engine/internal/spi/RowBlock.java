package dev.suffolk.engine.internal.spi;

import dev.suffolk.IndexArray;
import dev.suffolk.memory.IntArray;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Consecutive rows of the suffix array, with those of DA and BWT if a consumer asked for them. */
public record RowBlock(long firstRow, IntArray sa, @Nullable IntArray da, @Nullable IntArray bwt) {
  public long length() {
    return sa.length();
  }

  /** Returns the entries of an array that was asked for. */
  public IntArray get(IndexArray array) {
    return Objects.requireNonNull(
        switch (array) {
          case SA -> sa;
          case DA -> da;
          case BWT -> bwt;
          default -> null;
        });
  }
}
