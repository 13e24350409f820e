package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.io.internal.part.PartReader;
import java.util.function.IntToLongFunction;

/** The rows whose suffixes start with each symbol: the array that the literature calls C. */
public final class Buckets {
  private final long[] starts;

  /** Takes each symbol's count, as a part has it. */
  public Buckets(PartReader part, Catalog catalog, IntToLongFunction counts) {
    this.starts = new long[catalog.alphabet().size() + 1];
    for (int symbol = 0; symbol < size(); symbol++) {
      starts[symbol + 1] = starts[symbol] + counts.applyAsLong(symbol);
    }
    if (rows() != catalog.symbols()
        || end(Symbols.TERMINATOR) != 1
        || end(Symbols.SEPARATOR) != 1 + catalog.documents()) {
      throw part.corrupt("its symbols don't add up to the collection");
    }
  }

  int size() {
    return starts.length - 1;
  }

  public long rows() {
    return starts[size()];
  }

  public long start(int symbol) {
    return starts[symbol];
  }

  long end(int symbol) {
    return starts[symbol + 1];
  }

  /** Returns the first symbol of a row's suffix. */
  public int symbolOf(long row) {
    int low = 0;
    for (int left = size(); left > 1; left -= left >>> 1) {
      low += (left >>> 1) & (int) ((starts[low + (left >>> 1)] - 1 - row) >> 63);
    }
    return low;
  }
}
