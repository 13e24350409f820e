package dev.suffolk.engine.internal.succinct.wavelet;

import static dev.suffolk.engine.internal.succinct.wavelet.TreeShape.NO_LEAF;
import static dev.suffolk.engine.internal.succinct.wavelet.TreeShape.ROOT;

import dev.suffolk.engine.internal.succinct.bits.LaneArrays;
import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.engine.internal.succinct.bits.Stored;
import dev.suffolk.engine.internal.succinct.bitvector.AbstractBitVector;
import dev.suffolk.succinct.WaveletTree;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The queries of Grossi, Gupta and Vitter's wavelet tree, written once for every {@link TreeShape}.
 */
public final class ShapedWaveletTree extends Stored implements WaveletTree {
  private final TreeShape shape;
  private final AbstractBitVector bits;
  private final WaveletBatches batches;
  private final long length;
  private final long alphabetSize;

  public ShapedWaveletTree(TreeShape shape, AbstractBitVector bits) {
    this.shape = shape;
    this.bits = bits;
    this.batches = new WaveletBatches(shape, bits);
    this.length = shape.length();
    this.alphabetSize = shape.alphabetSize();
  }

  @Override
  public Layout layout() {
    return shape.layout().nested("", bits);
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public long alphabetSize() {
    return alphabetSize;
  }

  @Override
  public long count(long symbol) {
    Objects.checkIndex(symbol, alphabetSize);
    return shape instanceof CodeTree tree ? tree.count(symbol) : rank(symbol, length);
  }

  @Override
  public long get(long position) {
    return shape.leastSymbol(follow(position, null));
  }

  @Override
  public void getAndRank(long position, long[] answer) {
    answer[0] = shape.leastSymbol(follow(position, answer));
    answer[1] -= leafStart(answer[0]);
  }

  @Override
  public void getAndRank(long[] positions, long[] symbols, long[] ranks, int count) {
    LaneArrays.check(positions, length, symbols, count);
    Objects.checkFromIndexSize(0, count, ranks.length);
    batches.getAndRank(positions, symbols, ranks, count);
  }

  @Override
  public long rank(long symbol, long position) {
    Objects.checkIndex(symbol, alphabetSize);
    Objects.checkIndex(position, length + 1);
    return shape.leaf(symbol) == NO_LEAF ? 0 : descend(symbol, position) - leafStart(symbol);
  }

  @Override
  public void rank(long[] symbols, long[] positions, long[] ranks, int count) {
    LaneArrays.check(symbols, alphabetSize, ranks, count);
    LaneArrays.check(positions, length + 1, ranks, count);
    batches.rank(symbols, positions, ranks, count);
  }

  @Override
  public void rankRange(long symbol, long from, long to, long[] ranks) {
    Objects.checkIndex(symbol, alphabetSize);
    Objects.checkFromToIndex(from, to, length);
    if (shape.leaf(symbol) == NO_LEAF) {
      Arrays.fill(ranks, 0, 2, 0);
      return;
    }
    long first = from;
    long end = to;
    for (long node = ROOT, path = shape.path(symbol); !shape.isLeaf(node); path >>>= 1) {
      bits.rankBoth(first, end, ranks);
      node = shape.leftChild(node) + (path & 1);
      first = shape.step(node, first, ranks[0]);
      end = shape.step(node, end, ranks[1]);
    }
    long start = leafStart(symbol);
    ranks[0] = first - start;
    ranks[1] = end - start;
  }

  @Override
  public void rankRange(long[] symbols, long[] froms, long[] tos, int count) {
    LaneArrays.check(symbols, alphabetSize, froms, count);
    Objects.checkFromIndexSize(0, count, tos.length);
    for (int i = 0; i < count; i++) {
      Objects.checkFromToIndex(froms[i], tos[i], length);
    }
    batches.rankRange(symbols, froms, tos, count);
  }

  @Override
  public long select(long symbol, long rank) {
    Objects.checkIndex(symbol, alphabetSize);
    long start = leafStart(symbol);
    long end = shape instanceof CodeTree tree ? tree.count(symbol) : descend(symbol, length);
    long cursor = start + Objects.checkIndex(rank, end - start);
    for (long node = shape.leaf(symbol); node != ROOT; node = shape.parent(node)) {
      cursor = bits.select(node & 1, cursor - shape.offset(node));
    }
    return cursor;
  }

  @Override
  public void select(long[] symbols, long[] ranks, long[] positions, int count) {
    LaneArrays.check(symbols, alphabetSize, positions, count);
    LaneArrays.check(ranks, length, positions, count);
    batches.select(symbols, ranks, positions, count);
  }

  @Override
  public long quantile(long from, long to, long k) {
    Objects.checkFromToIndex(from, to, length);
    Objects.checkIndex(k, to - from);
    return shape.isOrdered() ? quantileByDescent(from, to, k) : quantileByCounting(from, to, k);
  }

  @Override
  public long root() {
    return ROOT;
  }

  @Override
  public boolean isLeaf(long node) {
    return shape.isLeaf(checkNode(node));
  }

  @Override
  public long left(long node) {
    if (isLeaf(node)) {
      throw new IndexOutOfBoundsException("node " + node + " is a leaf");
    }
    return shape.leftChild(node);
  }

  @Override
  public long right(long node) {
    return left(node) + 1;
  }

  @Override
  public long symbol(long node) {
    return shape.leastSymbol(checkNode(node));
  }

  @Override
  public void expand(long node, long from, long to, long[] ranges) {
    long left = left(node);
    Objects.checkFromToIndex(from, to, node == ROOT ? length : bits.length);
    bits.rankBoth(from, to, ranges);
    ranges[2] = shape.step(left + 1, from, ranges[0]);
    ranges[3] = shape.step(left + 1, to, ranges[1]);
    ranges[0] = shape.step(left, from, ranges[0]);
    ranges[1] = shape.step(left, to, ranges[1]);
  }

  /** Follows a position's own bits to its leaf, and leaves the cursor in {@code answer[1]}. */
  private long follow(long position, long @Nullable [] answer) {
    long cursor = Objects.checkIndex(position, length);
    long node = ROOT;
    while (!shape.isLeaf(node)) {
      long probe = bits.probe(cursor);
      node = shape.leftChild(node) + (probe & 1);
      cursor = shape.step(node, cursor, probe >>> 1);
    }
    if (answer != null) {
      answer[1] = cursor;
    }
    return node;
  }

  /** Returns where a position ends up in a symbol's leaf. */
  private long descend(long symbol, long position) {
    long cursor = position;
    for (long node = ROOT, path = shape.path(symbol); !shape.isLeaf(node); path >>>= 1) {
      node = shape.leftChild(node) + (path & 1);
      cursor = shape.step(node, cursor, bits.probe(cursor) >>> 1);
    }
    return cursor;
  }

  private long leafStart(long symbol) {
    return shape instanceof CodeTree ? 0 : descend(symbol, 0);
  }

  private long quantileByDescent(long from, long to, long k) {
    long first = from;
    long end = to;
    long rest = k;
    long node = ROOT;
    while (!shape.isLeaf(node)) {
      long onesBefore = bits.probe(first) >>> 1;
      long onesThrough = bits.probe(end) >>> 1;
      long zeros = end - first - (onesThrough - onesBefore);
      node = shape.leftChild(node);
      if (rest >= zeros) {
        rest -= zeros;
        node++;
      }
      first = shape.step(node, first, onesBefore);
      end = shape.step(node, end, onesThrough);
    }
    return shape.leastSymbol(node);
  }

  private long quantileByCounting(long from, long to, long k) {
    long rest = k;
    for (long symbol = 0; symbol < alphabetSize; symbol++) {
      rest -= rank(symbol, to) - rank(symbol, from);
      if (rest < 0) {
        return symbol;
      }
    }
    throw Layout.damaged();
  }

  private long checkNode(long node) {
    return Objects.checkIndex(node - ROOT, shape.nodeBound() - ROOT) + ROOT;
  }
}
