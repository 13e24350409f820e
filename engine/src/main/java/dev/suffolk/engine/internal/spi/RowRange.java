package dev.suffolk.engine.internal.spi;

/** The occurrences in {@code count} rows from {@code firstRow} on, which a locator resolves. */
public record RowRange(long firstRow, long count, RowLocator locator) implements Matches {
  @Override
  public void positions(long first, long[] out, int from, int to) {
    rows(first, out, from, to);
    locator.locate(out, from, to);
  }

  /** Does as {@link #positions} with rows, so that those of many ranges can be located at once. */
  public void rows(long first, long[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = firstRow + first + (i - from);
    }
  }
}
