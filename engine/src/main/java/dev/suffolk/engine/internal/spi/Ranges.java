package dev.suffolk.engine.internal.spi;

import java.util.Arrays;

/**
 * A list of ranges of rows, in columns, for a {@link SearchCursor} to grow together. It is for one
 * thread. Adding may replace the columns with longer ones.
 */
public final class Ranges {
  public long[] froms;
  public long[] tos;

  /** What the cursor must remember beside the rows. */
  public long[] states;

  /** The code of the letter by which each range is to grow, or has grown. */
  public long[] symbols;

  /** The caller's own value for each range. */
  public long[] tags;

  public int size;

  public Ranges(int capacity) {
    froms = new long[capacity];
    tos = new long[capacity];
    states = new long[capacity];
    symbols = new long[capacity];
    tags = new long[capacity];
  }

  public void add(long from, long to, long state, long symbol, long tag) {
    if (size == froms.length) {
      reserve(1);
    }
    set(size++, from, to, state, symbol, tag);
  }

  public void set(int index, long from, long to, long state, long symbol, long tag) {
    froms[index] = from;
    tos[index] = to;
    states[index] = state;
    symbols[index] = symbol;
    tags[index] = tag;
  }

  /** Makes room for more ranges. */
  public void reserve(int more) {
    if (more > froms.length - size) {
      int capacity = Math.max(size + more, 2 * size);
      froms = Arrays.copyOf(froms, capacity);
      tos = Arrays.copyOf(tos, capacity);
      states = Arrays.copyOf(states, capacity);
      symbols = Arrays.copyOf(symbols, capacity);
      tags = Arrays.copyOf(tags, capacity);
    }
  }
}
