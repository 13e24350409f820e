package dev.suffolk.engine.internal.search.exact;

import static dev.suffolk.engine.internal.search.exact.PrefixTable.NO_NODE;
import static dev.suffolk.engine.internal.search.exact.PrefixTable.UNKNOWN;

import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.Ranges;
import dev.suffolk.engine.internal.spi.SearchCursor;

/**
 * Takes a cursor's first steps from a {@link PrefixTable}, and fills the table as it goes. A state
 * holds the string's node in its high half, and its length in the low one.
 */
final class PrefixCursor implements SearchCursor {
  private final SearchCursor cursor;
  private final PrefixTable table;
  private final boolean packs;

  /** What the table can't answer, each tagged with its place in the caller's list. */
  private final Ranges asked = new Ranges(0);

  private final Ranges answers = new Ranges(0);

  // By place: the node that the table leads to, its entry, and the letters that remain after it.
  private int[] nodes = {};
  private long[] entries = {};
  private int[] remaining = {};

  PrefixCursor(SearchCursor cursor, PrefixTable table) {
    this.cursor = cursor;
    this.table = table;
    this.packs = cursor.stride() > 1;
  }

  @Override
  public boolean growsLeft() {
    return cursor.growsLeft();
  }

  @Override
  public long rows() {
    return cursor.rows();
  }

  @Override
  public int codes() {
    return cursor.codes();
  }

  @Override
  public int stride() {
    return cursor.stride();
  }

  @Override
  public void extend(Ranges ranges) {
    reserve(ranges.size);
    for (int i = 0; i < ranges.size; i++) {
      descend(i, nodeOf(ranges.states[i]), ranges.symbols[i]);
    }
    load(ranges.size);
    asked.size = 0;
    for (int i = 0; i < ranges.size; i++) {
      if (nodes[i] == NO_NODE) {
        continue;
      }
      long known = ranges.symbols[i] >>> (Byte.SIZE * remaining[i]);
      if (entries[i] == UNKNOWN) {
        ask(ranges, i, known);
      } else {
        ranges.froms[i] = PrefixTable.from(entries[i]);
        ranges.tos[i] = ranges.froms[i] + PrefixTable.size(entries[i]);
      }
      ranges.states[i] = state(nodes[i], lengthOf(ranges.states[i]) + lettersIn(known));
    }
    answer(ranges);
    for (int i = 0; i < asked.size; i++) {
      table.put(nodes[(int) asked.tags[i]], asked.froms[i], asked.tos[i]);
    }
    extendPastTable(ranges);
  }

  private void extendPastTable(Ranges ranges) {
    asked.size = 0;
    for (int i = 0; i < ranges.size; i++) {
      if (remaining[i] > 0 && ranges.froms[i] < ranges.tos[i]) {
        long rest = packs ? (1L << (Byte.SIZE * remaining[i])) - 1 : -1;
        ask(ranges, i, ranges.symbols[i] & rest);
        ranges.states[i] = state(NO_NODE, lengthOf(ranges.states[i]) + remaining[i]);
      }
    }
    answer(ranges);
  }

  @Override
  public void branch(Ranges parents, Ranges children) {
    reserve(parents.size);
    for (int i = 0; i < parents.size; i++) {
      int node = nodeOf(parents.states[i]);
      nodes[i] = table.hasChildren(node) ? table.firstChild(node) : NO_NODE;
    }
    load(parents.size);
    children.size = 0;
    asked.size = 0;
    for (int i = 0; i < parents.size; i++) {
      if (nodes[i] == NO_NODE || !branchInTable(parents, i, children)) {
        ask(parents, i, 0);
      }
    }
    cursor.branch(asked, answers);
    for (int i = 0; i < answers.size; i++) {
      int parent = (int) answers.tags[i];
      int node = table.child(nodeOf(parents.states[parent]), (int) answers.symbols[i]);
      long state = state(node, lengthOf(parents.states[parent]) + 1);
      children.add(
          answers.froms[i], answers.tos[i], state, answers.symbols[i], parents.tags[parent]);
      if (node != NO_NODE && table.get(node) == UNKNOWN) {
        table.put(node, answers.froms[i], answers.tos[i]);
      }
    }
  }

  @Override
  public Matches matches(long from, long to, long state) {
    return cursor.matches(from, to, lengthOf(state));
  }

  /** Adds a parent's children, if those that the table knows hold all of its rows. */
  private boolean branchInTable(Ranges parents, int parent, Ranges children) {
    int before = children.size;
    long rows = 0;
    long length = lengthOf(parents.states[parent]) + 1;
    for (int digit = 0; digit < table.letters.length; digit++) {
      int node = nodes[parent] + digit;
      long entry = table.get(node);
      long from = PrefixTable.from(entry);
      long size = PrefixTable.size(entry);
      if (size > 0) {
        children.add(
            from, from + size, state(node, length), table.letters[digit], parents.tags[parent]);
        rows += size;
      }
    }
    boolean complete = rows == parents.tos[parent] - parents.froms[parent];
    children.size = complete ? children.size : before;
    return complete;
  }

  /** Follows a symbol's letters as far as the table goes. */
  private void descend(int place, int start, long symbol) {
    int reached = NO_NODE;
    int left = lettersIn(symbol);
    for (int node = start; left > 0; left--) {
      int code = (int) (packs ? (symbol >>> (Byte.SIZE * (left - 1))) & 0xFF : symbol);
      node = table.child(node, code);
      if (node == NO_NODE) {
        break;
      }
      reached = node;
    }
    nodes[place] = reached;
    remaining[place] = left;
  }

  /** So bare a loop lets its cache misses overlap. */
  private void load(int count) {
    for (int i = 0; i < count; i++) {
      entries[i] = table.get(Math.max(0, nodes[i]));
    }
  }

  private void ask(Ranges ranges, int place, long symbol) {
    asked.add(
        ranges.froms[place], ranges.tos[place], lengthOf(ranges.states[place]), symbol, place);
  }

  private void answer(Ranges ranges) {
    cursor.extend(asked);
    for (int i = 0; i < asked.size; i++) {
      ranges.froms[(int) asked.tags[i]] = asked.froms[i];
      ranges.tos[(int) asked.tags[i]] = asked.tos[i];
    }
  }

  private void reserve(int count) {
    if (count > nodes.length) {
      nodes = new int[2 * count];
      entries = new long[2 * count];
      remaining = new int[2 * count];
    }
  }

  private int lettersIn(long symbol) {
    return packs ? SearchCursor.lettersIn(symbol) : 1;
  }

  private static long state(int node, long length) {
    return (long) node << Integer.SIZE | length;
  }

  private static int nodeOf(long state) {
    return (int) (state >> Integer.SIZE);
  }

  private static long lengthOf(long state) {
    return Integer.toUnsignedLong((int) state);
  }
}
