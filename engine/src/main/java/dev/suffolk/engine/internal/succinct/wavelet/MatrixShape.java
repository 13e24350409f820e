package dev.suffolk.engine.internal.succinct.wavelet;

import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.engine.internal.succinct.bits.Tag;
import dev.suffolk.engine.internal.succinct.bitvector.AbstractBitVector;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.succinct.PackedArray;
import java.util.Arrays;

/**
 * The wavelet matrix of Claude, Navarro and Ordóñez: a tree with nothing stored for a node.
 *
 * <p>Level {@code l} holds one bit of every symbol, and sends all its zeros, then all its ones, to
 * the next. A node's number is a one followed by the bits that its symbols start with.
 */
public final class MatrixShape implements TreeShape {
  static final long MAX_ALPHABET = 1L << 61;

  private final long length;
  private final long alphabetSize;
  private final int levels;
  private final long[] onesOfLevels;

  /** Entry {@code 2 * l + bit} is the offset of the children of level {@code l} on that side. */
  private final long[] offsets;

  MatrixShape(long length, long alphabetSize, long[] onesOfLevels) {
    this.length = length;
    this.alphabetSize = alphabetSize;
    this.levels = onesOfLevels.length;
    this.onesOfLevels = onesOfLevels;
    this.offsets = new long[2 * levels];
    long onesBefore = 0;
    for (int level = 0; level < levels; level++) {
      offsets[2 * level] = length + onesBefore;
      onesBefore += onesOfLevels[level];
      offsets[2 * level + 1] = (level + 2) * length - onesBefore;
    }
  }

  static int levels(long alphabetSize) {
    return PackedArray.widthFor(alphabetSize - 1);
  }

  public static MatrixShape read(PartReader reader) {
    long length = reader.readLong(0, AbstractBitVector.MAX_LENGTH);
    long alphabetSize = reader.readLong(1, MAX_ALPHABET);
    long[] onesOfLevels = new long[levels(alphabetSize)];
    Arrays.setAll(onesOfLevels, level -> reader.readLong(0, length));
    return new MatrixShape(length, alphabetSize, onesOfLevels);
  }

  @Override
  public Layout layout() {
    Layout layout = new Layout(Tag.MATRIX).number(length).number(alphabetSize);
    Arrays.stream(onesOfLevels).forEach(layout::number);
    return layout;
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
  public long bitCount() {
    return length * levels;
  }

  @Override
  public long nodeBound() {
    return 2L << levels;
  }

  @Override
  public boolean isOrdered() {
    return true;
  }

  @Override
  public boolean isLeaf(long node) {
    return node >>> levels != 0;
  }

  @Override
  public int innerCount(long node) {
    return 1 - (int) (node >>> levels);
  }

  @Override
  public long leftChild(long node) {
    return 2 * node;
  }

  @Override
  public long parent(long node) {
    return node >>> 1;
  }

  @Override
  public long offset(long child) {
    return offsets[2 * (depth(child) - 1) + ((int) child & 1)];
  }

  @Override
  public long leastSymbol(long node) {
    return (node << (levels - depth(node))) - (1L << levels);
  }

  @Override
  public long leaf(long symbol) {
    return (1L << levels) + symbol;
  }

  @Override
  public long path(long symbol) {
    return path(symbol, levels);
  }

  static long path(long symbol, int levels) {
    return Long.reverse(symbol) >>> -levels;
  }

  private static int depth(long node) {
    return PackedArray.widthFor(node) - 1;
  }
}
