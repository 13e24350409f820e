package dev.suffolk.engine.internal.succinct.wavelet;

import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.engine.internal.succinct.bits.Countdown;
import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.engine.internal.succinct.bits.Tag;
import dev.suffolk.engine.internal.succinct.bitvector.AbstractBitVector;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import dev.suffolk.succinct.WaveletTree;
import java.util.stream.IntStream;

/**
 * A tree of any shape over a small alphabet, with its nodes in tables on the heap.
 *
 * <p>It is stored as the symbols' counts and a list of <em>joins</em>. Symbol {@code c} is item
 * {@code c}; join {@code j} makes item {@code alphabetSize + j} from two earlier items, and the
 * last one makes the root. Nodes are numbered, and their bits laid out, level by level. A leaf's
 * cursors start at 0.
 */
public final class CodeTree implements TreeShape {
  private static final int MAX_DEPTH = Long.SIZE - 1;

  private final IntArray storedCounts;
  private final IntArray joins;
  private final long[] counts;
  private final int[] leaves;
  private final long[] paths;
  private final int[] leftChildren;
  private final int[] parents;
  private final int[] leastSymbols;
  private final long[] sizes;
  private final long[] starts;
  private final long[] offsets;
  private final boolean ordered;
  private long bitCount;
  private long ones;

  /** Takes 64-bit counts, and the 32-bit items of each join. */
  CodeTree(IntArray storedCounts, IntArray joins) {
    this.storedCounts = storedCounts;
    this.joins = joins;
    this.counts = storedCounts.toArray();
    this.leaves = new int[counts.length];
    this.paths = new long[counts.length];
    int nodes = (int) joins.length() + 2;
    this.leftChildren = new int[nodes];
    this.parents = new int[nodes];
    this.leastSymbols = new int[nodes];
    this.sizes = new long[nodes];
    this.starts = new long[nodes];
    this.offsets = new long[nodes];
    numberNodes();
    this.ordered = sumUpwards();
    placeBits();
  }

  public static CodeTree read(PartReader reader) {
    long alphabetSize = reader.readLong(1, WaveletTree.MAX_SHAPED_ALPHABET);
    Segment counts = Layout.readBlock(reader, alphabetSize * Long.BYTES);
    Segment joins = Layout.readBlock(reader, reader.readLong(0, alphabetSize - 1) * Long.BYTES);
    try {
      return new CodeTree(
          IntArray.over(counts, Width.BITS_64), IntArray.over(joins, Width.BITS_32));
    } catch (IllegalArgumentException impossible) {
      throw reader.corrupt("its wavelet tree is impossible: " + impossible.getMessage());
    }
  }

  @Override
  public Layout layout() {
    return new Layout(Tag.CODE_TREE)
        .number(counts.length)
        .block("tree", storedCounts.segment())
        .number(joins.length() / 2)
        .block("tree", joins.segment());
  }

  private void numberNodes() {
    int[] items = new int[parents.length];
    int[] depths = new int[parents.length];
    long[] turns = new long[parents.length];
    items[1] = joins.length() == 0 ? onlySymbol() : counts.length + (int) joins.length() / 2 - 1;
    for (int node = 1, next = 2; node < items.length; node++) {
      require(node < next && depths[node] <= MAX_DEPTH, "its joins make no tree");
      int item = items[node];
      if (item < counts.length) {
        require(leaves[item] == NO_LEAF, "a symbol has two leaves");
        leaves[item] = node;
        paths[item] = turns[node];
        leastSymbols[node] = item;
        continue;
      }
      leftChildren[node] = next;
      for (long side = 0; side < 2; side++, next++) {
        long child = joins.get(2L * (item - counts.length) + side);
        require(child < item && next < items.length, "its joins make no tree");
        items[next] = (int) child;
        parents[next] = node;
        depths[next] = depths[node] + 1;
        turns[next] = turns[node] | (side << depths[node]);
      }
    }
  }

  private int onlySymbol() {
    return IntStream.range(0, counts.length).filter(c -> counts[c] != 0).findFirst().orElse(0);
  }

  /** Gives each node its size and least symbol, and tells whether the leaves are in order. */
  private boolean sumUpwards() {
    for (int symbol = 0; symbol < counts.length; symbol++) {
      long most = leaves[symbol] == NO_LEAF ? 0 : AbstractBitVector.MAX_LENGTH;
      sizes[leaves[symbol]] = Countdown.requireWithin("a count", counts[symbol], 0, most);
    }
    int[] greatestSymbols = leastSymbols.clone();
    boolean inOrder = true;
    for (int node = sizes.length - 1; node >= ROOT; node--) {
      int left = leftChildren[node];
      if (left != 0) {
        sizes[node] = sizes[left] + sizes[left + 1];
        leastSymbols[node] = Math.min(leastSymbols[left], leastSymbols[left + 1]);
        greatestSymbols[node] = Math.max(greatestSymbols[left], greatestSymbols[left + 1]);
        inOrder &= greatestSymbols[left] < leastSymbols[left + 1];
      }
    }
    return inOrder;
  }

  private void placeBits() {
    long[] onesBefore = new long[sizes.length];
    for (int node = 1; node < sizes.length; node++) {
      if (!isLeaf(node)) {
        starts[node] = bitCount;
        onesBefore[node] = ones;
        bitCount += sizes[node];
        ones += sizes[leftChildren[node] + 1];
      }
      int parent = parents[node];
      offsets[node] = starts[node] - Bits.countOf(node & 1, onesBefore[parent], starts[parent]);
    }
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  long count(long symbol) {
    return counts[(int) symbol];
  }

  /** Returns the position of an inner node's first bit. */
  long start(long node) {
    return starts[(int) node];
  }

  /** Returns the ones of the whole bitvector. */
  long ones() {
    return ones;
  }

  @Override
  public long length() {
    return sizes[1];
  }

  @Override
  public long alphabetSize() {
    return counts.length;
  }

  @Override
  public long bitCount() {
    return bitCount;
  }

  @Override
  public long nodeBound() {
    return sizes.length;
  }

  @Override
  public boolean isOrdered() {
    return ordered;
  }

  @Override
  public boolean isLeaf(long node) {
    return leftChildren[(int) node] == 0;
  }

  @Override
  public int innerCount(long node) {
    return -leftChildren[(int) node] >>> 31;
  }

  @Override
  public long leftChild(long node) {
    return leftChildren[(int) node];
  }

  @Override
  public long parent(long node) {
    return parents[(int) node];
  }

  @Override
  public long offset(long child) {
    return offsets[(int) child];
  }

  @Override
  public long leastSymbol(long node) {
    return leastSymbols[(int) node];
  }

  @Override
  public long leaf(long symbol) {
    return leaves[(int) symbol];
  }

  @Override
  public long path(long symbol) {
    return paths[(int) symbol];
  }
}
