package dev.suffolk.engine.internal.succinct;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import dev.suffolk.succinct.BitVectorKind;
import dev.suffolk.succinct.SequenceBuilder;
import dev.suffolk.succinct.WaveletTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Builds a Huffman-shaped or balanced wavelet tree in one pass over its symbols.
 *
 * <p>The counts say where each node's bits go. Symbols are sent down the tree a chunk at a time,
 * which needs no branch on a symbol. The bits wait uncompressed until the last has come, and their
 * memory is given back as they are encoded.
 */
public final class CodeTreeBuilder implements SequenceBuilder<WaveletTree> {
  private static final int CHUNK = 1 << 12;

  private final Arena arena;
  private final BitVectorKind kind;
  private final CodeTree tree;
  private final Countdown symbols;
  private final long[] due;
  private final long[] cursors;
  private final Segment bits;
  private final long[] paths = new long[CHUNK];
  private final long[] rightPaths = new long[CHUNK];
  private int filled;

  private CodeTreeBuilder(Arena arena, BitVectorKind kind, long[] counts, List<Integer> joins) {
    IntArray storedCounts = IntArray.allocate(arena, counts.length, Width.BITS_64);
    IntArray storedJoins = IntArray.allocate(arena, joins.size(), Width.BITS_32);
    IntStream.range(0, counts.length).forEach(i -> storedCounts.set(i, counts[i]));
    IntStream.range(0, joins.size()).forEach(i -> storedJoins.set(i, joins.get(i)));
    this.arena = arena;
    this.kind = Objects.requireNonNull(kind);
    this.tree = new CodeTree(storedCounts, storedJoins);
    this.symbols = new Countdown(tree.length(), AbstractBitVector.MAX_LENGTH);
    this.due = counts.clone();
    this.cursors = LongStream.range(0, tree.nodeBound()).map(tree::start).toArray();
    Countdown.requireWithin("the tree's bits", tree.bitCount(), 0, AbstractBitVector.MAX_LENGTH);
    this.bits = arena.allocate(BitWriter.bytesFor(tree.bitCount()));
  }

  public static CodeTreeBuilder huffman(Arena arena, BitVectorKind kind, long[] counts) {
    long[] weights = Arrays.copyOf(counts, 2 * counts.length);
    PriorityQueue<Integer> lightest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingLong(item -> weights[item]).thenComparing(item -> item));
    lightest.addAll(occurring(counts));
    List<Integer> joins = new ArrayList<>();
    for (int item = counts.length; lightest.size() > 1; item++) {
      int left = lightest.remove();
      int right = lightest.remove();
      joins.addAll(List.of(left, right));
      weights[item] = weights[left] + weights[right];
      lightest.add(item);
    }
    return new CodeTreeBuilder(arena, kind, counts, joins);
  }

  public static CodeTreeBuilder balanced(Arena arena, BitVectorKind kind, long[] counts) {
    List<Integer> occurring = occurring(counts);
    List<Integer> joins = new ArrayList<>();
    if (!occurring.isEmpty()) {
      joinHalves(occurring, counts.length, joins);
    }
    return new CodeTreeBuilder(arena, kind, counts, joins);
  }

  /** Returns the item that stands for some symbols. */
  private static int joinHalves(List<Integer> symbols, int alphabetSize, List<Integer> joins) {
    if (symbols.size() == 1) {
      return symbols.get(0);
    }
    int middle = (symbols.size() + 1) / 2;
    int left = joinHalves(symbols.subList(0, middle), alphabetSize, joins);
    int right = joinHalves(symbols.subList(middle, symbols.size()), alphabetSize, joins);
    joins.addAll(List.of(left, right));
    return alphabetSize + joins.size() / 2 - 1;
  }

  private static List<Integer> occurring(long[] counts) {
    Countdown.requireWithin(
        "the alphabet's size", counts.length, 1, WaveletTree.MAX_SHAPED_ALPHABET);
    return IntStream.range(0, counts.length).filter(c -> counts[c] != 0).boxed().toList();
  }

  @Override
  public CodeTreeBuilder append(long symbol) {
    Countdown.requireWithin("a symbol", symbol, 0, due.length - 1L);
    if (due[(int) symbol] == 0 && symbols.taken() < symbols.length()) {
      throw new IllegalArgumentException(
          "symbol " + symbol + " came more than the " + tree.count(symbol) + " times announced");
    }
    symbols.take(1);
    due[(int) symbol]--;
    paths[filled++] = tree.path(symbol);
    if (filled == CHUNK) {
      distribute(TreeShape.ROOT, 0, filled);
      filled = 0;
    }
    return this;
  }

  @Override
  public WaveletTree build() {
    symbols.finish();
    distribute(TreeShape.ROOT, 0, filled);
    BitVectorBuilder encoded = new BitVectorBuilder(arena, kind, tree.bitCount(), tree.ones());
    Staged staged = new Staged(bits);
    for (long at = 0; at < tree.bitCount(); at += Long.SIZE) {
      encoded.appendBits(bits.getLong(at >>> 3), (int) Math.min(Long.SIZE, tree.bitCount() - at));
      staged.releaseBefore(at);
    }
    staged.releaseAll();
    return new ShapedWaveletTree(tree, encoded.finish());
  }

  /** Appends the next turn of some paths to a node's bits, and hands them on to its children. */
  private void distribute(long node, int from, int to) {
    if (from == to || tree.isLeaf(node)) {
      return;
    }
    int rights = 0;
    for (int first = from; first < to; ) {
      long cursor = cursors[(int) node];
      int count = Math.min(to - first, Long.SIZE - ((int) cursor & 63));
      long word = split(first, count, rights);
      long at = (cursor >>> 6) * Long.BYTES;
      bits.putLong(at, bits.getLong(at) | (word << cursor));
      cursors[(int) node] = cursor + count;
      rights += Long.bitCount(word);
      first += count;
    }
    System.arraycopy(rightPaths, 0, paths, to - rights, rights);
    distribute(tree.leftChild(node), from, to - rights);
    distribute(tree.leftChild(node) + 1, to - rights, to);
  }

  /** Moves up to 64 paths to their sides, and returns their turns. */
  private long split(int first, int count, int rightsBefore) {
    long word = 0;
    int rights = rightsBefore;
    for (int i = first; i < first + count; i++) {
      long path = paths[i];
      paths[i - rights] = path >>> 1;
      rightPaths[rights] = path >>> 1;
      rights += (int) path & 1;
      word = (word >>> 1) | (path << 63);
    }
    return word >>> -count;
  }
}
