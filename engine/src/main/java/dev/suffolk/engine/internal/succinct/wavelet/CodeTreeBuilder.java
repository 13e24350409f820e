package dev.suffolk.engine.internal.succinct.wavelet;

import dev.suffolk.engine.internal.succinct.bits.BitWriter;
import dev.suffolk.engine.internal.succinct.bits.Countdown;
import dev.suffolk.engine.internal.succinct.bitvector.AbstractBitVector;
import dev.suffolk.engine.internal.succinct.bitvector.BitVectorBuilder;
import dev.suffolk.engine.internal.succinct.bitvector.Staged;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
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

  private final Arena arena;
  private final BitVectorKind kind;
  private final CodeTree tree;
  private final Countdown symbols;
  private final long[] due;
  private final long[] cursors;
  private final Segment bits;
  private final PathChunk chunk = new PathChunk();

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
    if (symbol < 0 || symbol >= due.length || due[(int) symbol] == 0) {
      refuse(symbol);
    }
    symbols.take(1);
    due[(int) symbol]--;
    chunk.add(tree.path(symbol));
    if (chunk.room() == 0) {
      distribute(TreeShape.ROOT, 0, chunk.take());
    }
    return this;
  }

  @Override
  public CodeTreeBuilder appendAll(IntArray values) {
    RawArray raw = RawArray.reading(values);
    for (long from = 0; from < raw.length(); from++) {
      int added = addWhileDue(raw, from, (int) Math.min(chunk.room(), raw.length() - from) - 1);
      symbols.take(added);
      from += added;
      // The last of a chunk, or one that is to be refused.
      append(raw.get(from));
    }
    return this;
  }

  private int addWhileDue(RawArray values, long from, int count) {
    for (int i = 0; i < count; i++) {
      long symbol = values.get(from + i);
      if (symbol < 0 || symbol >= due.length || due[(int) symbol] == 0) {
        return i;
      }
      due[(int) symbol]--;
      chunk.add(tree.path(symbol));
    }
    return count;
  }

  private void refuse(long symbol) {
    Countdown.requireWithin("a symbol", symbol, 0, due.length - 1L);
    if (symbols.taken() < symbols.length()) {
      throw new IllegalArgumentException(
          "symbol " + symbol + " came more than the " + tree.count(symbol) + " times announced");
    }
  }

  @Override
  public WaveletTree build() {
    symbols.finish();
    distribute(TreeShape.ROOT, 0, chunk.take());
    BitVectorBuilder encoded = new BitVectorBuilder(arena, kind, tree.bitCount(), tree.ones());
    new Staged(bits).moveTo(encoded, tree.bitCount());
    return new ShapedWaveletTree(tree, encoded.finish());
  }

  /** Appends the next turn of some paths to a node's bits, and hands them on to its children. */
  private void distribute(long node, int from, int to) {
    if (from == to || tree.isLeaf(node)) {
      return;
    }
    int middle = chunk.split(from, to);
    long cursor = cursors[(int) node];
    for (int done = 0; done < to - from; done += Long.SIZE) {
      long at = ((cursor + done) >>> 6) * Long.BYTES;
      long turns = chunk.turns(done);
      bits.putLong(at, bits.getLong(at) | (turns << cursor));
      bits.putLong(at + Long.BYTES, bits.getLong(at + Long.BYTES) | (turns >>> 1 >>> ~cursor));
    }
    cursors[(int) node] = cursor + to - from;
    distribute(tree.leftChild(node), from, middle);
    distribute(tree.leftChild(node) + 1, middle, to);
  }
}
