package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.UnsafeApi;

/**
 * The BWT of some partitions together, for backward search. A suffix's <em>rank</em> is the number
 * of theirs below it, and a step gives it from that of the suffix one symbol shorter.
 *
 * <p>It is a wavelet tree of {@link DigitSequence}s: half a byte a symbol for DNA, and about one
 * for text. A partition joins in place, given the ranks of its suffixes.
 *
 * <p>Partitions of one document must join from right to left. Then at most one end and one start of
 * the whole lie inside a document, and a step makes up for those two: the suffix before that end
 * has no entry, and the entry of that start stands for no suffix here.
 */
final class BwtRank {
  /**
   * Marks the code of a suffix that starts as the one before the open end does, and is larger than
   * that.
   */
  static final int PAST_OPEN_END = 1 << BwtRank.MARK_BIT;

  private static final int MARK_BIT = 15;

  /** Marks the spread of a code that goes on below the root. */
  private static final int DEEP_BIT = DigitSequence.DIGIT_BITS * DigitSequence.BATCH;

  /** For each code of one byte, the {@link DigitSequence#spread} of its digit at the root. */
  private final long[] spreads = new long[1 << Byte.SIZE];

  private final DigitTree tree;
  private final DigitSequence[] nodes;
  private final long[] suffixCounts;
  private final List<Partition> members = new ArrayList<>();
  private int openStartCode;
  private long openStartRow;

  /** Takes how often each code will occur in it at the most. */
  BwtRank(Arena arena, long[] capacity) {
    this.tree = new DigitTree(capacity);
    this.nodes = new DigitSequence[tree.nodes()];
    this.suffixCounts = new long[capacity.length];
    for (int code = 0; code < Math.min(capacity.length, spreads.length); code++) {
      int step = tree.step(0, code);
      spreads[code] =
          DigitTree.childOf(step) == 0
              ? DigitSequence.spread(DigitTree.digitOf(step))
              : 1L << DEEP_BIT;
    }
    long address = arena.allocate(bytes(capacity)).address();
    for (int node = 0; node < nodes.length; node++) {
      long weight = tree.weight(node, capacity);
      nodes[node] = new DigitSequence(address, weight);
      address += DigitSequence.bytes(weight);
    }
  }

  static long bytes(long[] capacity) {
    DigitTree tree = new DigitTree(capacity);
    return IntStream.range(0, tree.nodes())
        .mapToLong(node -> DigitSequence.bytes(tree.weight(node, capacity)))
        .sum();
  }

  long length() {
    return Arrays.stream(suffixCounts).sum();
  }

  /** Starts to take a partition's BWT. There is no search until {@link #endJoin}. */
  void beginJoin(PartitionSummary summary) {
    long[] counts = summary.bwtCounts();
    for (int node = 0; node < nodes.length; node++) {
      nodes[node].beginInsertions(tree.weight(node, counts));
    }
  }

  /** Takes the partition's next codes from a row of its own on, with their suffixes' ranks. */
  void join(long firstRow, long[] ranks, RawArray codes) {
    int count = (int) codes.length();
    int done = 0;
    if (nodes[0].wasEmpty() && codes.width() == Width.BITS_8) {
      done = (int) Math.min(count, -firstRow & (DigitSequence.BATCH - 1));
      insert(firstRow, ranks, codes, 0, done);
      for (; done + DigitSequence.BATCH <= count; done += DigitSequence.BATCH) {
        long fields = spread(codes.addressOf(done));
        if (fields >>> DEEP_BIT == 0) {
          nodes[0].appendBatch(firstRow + done, fields);
        } else {
          insert(firstRow, ranks, codes, done, done + DigitSequence.BATCH);
        }
      }
    }
    insert(firstRow, ranks, codes, done, count);
  }

  private long spread(long address) {
    long fields = 0;
    for (int i = 0; i < DigitSequence.BATCH; i++) {
      fields |= spreads[UnsafeApi.getByte(address + i) & 0xFF] << i;
    }
    return fields;
  }

  private void insert(long firstRow, long[] ranks, RawArray codes, int from, int to) {
    DigitSequence root = nodes[0];
    for (int i = from; i < to; i++) {
      int code = (int) codes.get(i);
      int step = tree.step(0, code);
      long row = firstRow + i + ranks[i];
      root.insert(row, DigitTree.digitOf(step));
      if (DigitTree.childOf(step) != 0) {
        insertBelow(root.rankOfInserted(row, DigitTree.digitOf(step)), step, code);
      }
    }
  }

  /** Ends a join, given the row that the partition's first suffix has now. */
  void endJoin(Partition partition, PartitionSummary summary, long startRow) {
    for (DigitSequence node : nodes) {
      node.endInsertions();
    }
    Arrays.setAll(suffixCounts, code -> suffixCounts[code] + summary.counts()[code]);
    members.add(partition);
    openStartCode = summary.codeBefore();
    openStartRow = startRow;
  }

  private void insertBelow(long firstPlace, int rootStep, int code) {
    long place = firstPlace;
    for (int node = DigitTree.childOf(rootStep); node != 0; ) {
      int step = tree.step(node, code);
      nodes[node].insert(place, DigitTree.digitOf(step));
      place = nodes[node].rankOfInserted(place, DigitTree.digitOf(step));
      node = DigitTree.childOf(step);
    }
  }

  /** Takes steps for one thread, many at once, so that their cache misses overlap. */
  final class Search {
    /** For each code, its step at the root, or any last one if its rank there doesn't count. */
    private final int[] rootSteps = new int[suffixCounts.length];

    /** All ones for the codes whose rank in the BWT counts. */
    private final long[] counted = new long[suffixCounts.length];

    private final long[] firstRows = new long[suffixCounts.length];

    /** For each code, the row whose entry stands for no suffix here, if there is one. */
    private final long[] strayRows = new long[suffixCounts.length];

    private final long[] offsets;
    private final int[] deeper;
    private final int[] children;

    @SuppressWarnings("UnusedVariable") // Stored so that the compiler keeps the loads.
    private long loaded;

    /** Makes one for suffixes of a partition that hasn't joined. */
    Search(Partition partition, int lanes) {
      this.offsets = new long[lanes];
      this.deeper = new int[lanes];
      this.children = new int[lanes];
      Arrays.fill(strayRows, Long.MAX_VALUE);
      long row = suffixCounts[Symbols.SEPARATOR];
      for (int code = Symbols.FIRST_LETTER; code < firstRows.length; code++) {
        firstRows[code] = row;
        row += suffixCounts[code];
        if (tree.step(0, code) != DigitTree.ABSENT) {
          rootSteps[code] = tree.step(0, code);
          counted[code] = -1;
          strayRows[code] = code == openStartCode ? openStartRow : Long.MAX_VALUE;
        }
      }
      // Separators sort by position.
      firstRows[Symbols.SEPARATOR] =
          members.stream()
              .filter(member -> member.start() < partition.start())
              .mapToLong(Partition::documents)
              .sum();
    }

    /** Puts a code, which may be marked {@link #PAST_OPEN_END}, before each of some suffixes. */
    void extend(long[] ranks, int[] symbols, int count) {
      touchRoot(ranks, count);
      for (int left = stepAtRoot(ranks, symbols, count); left > 0; ) {
        touchBelow(ranks, left);
        left = stepBelow(ranks, symbols, left);
      }
    }

    private void touchRoot(long[] ranks, int count) {
      DigitSequence root = nodes[0];
      long sum = 0;
      for (int lane = 0; lane < count; lane++) {
        sum += root.touch(ranks[lane]);
      }
      loaded += sum;
    }

    /** Returns how many lanes go on to a lower node. */
    private int stepAtRoot(long[] ranks, int[] symbols, int count) {
      DigitSequence root = nodes[0];
      int left = 0;
      for (int lane = 0; lane < count; lane++) {
        int code = symbols[lane] & (PAST_OPEN_END - 1);
        int step = rootSteps[code];
        long rank = ranks[lane];
        long offset =
            firstRows[code] + (symbols[lane] >>> MARK_BIT) - ((strayRows[code] - rank) >>> 63);
        rank = root.rank(rank, DigitTree.digitOf(step)) & counted[code];
        if (nodes.length == 1) {
          ranks[lane] = rank + offset;
        } else {
          left = keepIfDeeper(left, lane, step, offset, rank, ranks);
        }
      }
      return left;
    }

    private void touchBelow(long[] ranks, int count) {
      long sum = 0;
      for (int i = 0; i < count; i++) {
        sum += nodes[children[i]].touch(ranks[deeper[i]]);
      }
      loaded += sum;
    }

    private int stepBelow(long[] ranks, int[] symbols, int count) {
      int left = 0;
      for (int i = 0; i < count; i++) {
        int lane = deeper[i];
        int step = tree.step(children[i], symbols[lane] & (PAST_OPEN_END - 1));
        long rank = nodes[children[i]].rank(ranks[lane], DigitTree.digitOf(step));
        left = keepIfDeeper(left, lane, step, offsets[i], rank, ranks);
      }
      return left;
    }

    /** Lists a lane for the next level or else gives it its result, without a branch. */
    private int keepIfDeeper(int left, int lane, int step, long offset, long rank, long[] ranks) {
      int child = DigitTree.childOf(step);
      int done = (child - 1) >> 31;
      ranks[lane] = rank + (offset & done);
      deeper[left] = lane;
      children[left] = child;
      offsets[left] = offset;
      return left + 1 + done;
    }
  }
}
