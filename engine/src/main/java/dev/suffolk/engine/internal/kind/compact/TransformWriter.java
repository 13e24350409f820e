package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.CompactOptions;
import dev.suffolk.CompactOptions.Kind;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.succinct.BitVectorKind;
import dev.suffolk.succinct.SequenceBuilder;
import dev.suffolk.succinct.SortedSequence;
import dev.suffolk.succinct.Structure;
import dev.suffolk.succinct.WaveletTree;
import java.util.ArrayList;
import java.util.List;

/** Turns the BWT, as it comes, into the structures that start a {@link Transform}'s part. */
sealed interface TransformWriter {
  static TransformWriter of(Arena arena, CompactOptions options, long[] counts, long symbols) {
    return options.kind() == Kind.FM
        ? new Tree(arena, options, counts)
        : new Sequences(arena, options.kind(), counts, symbols);
  }

  void append(IntArray bwt);

  List<Structure> finish();

  /** Writes an {@link FmTransform}. */
  final class Tree implements TransformWriter {
    private final SequenceBuilder<WaveletTree> tree;

    private Tree(Arena arena, CompactOptions options, long[] counts) {
      BitVectorKind bits = Settings.bitVectorKind(options);
      this.tree =
          switch (options.shape()) {
            case HUFFMAN -> WaveletTree.huffman(arena, bits, counts);
            case BALANCED -> WaveletTree.balanced(arena, bits, counts);
          };
    }

    @Override
    public void append(IntArray bwt) {
      tree.appendAll(bwt);
    }

    @Override
    public List<Structure> finish() {
      return List.of(tree.build());
    }
  }

  /** Writes a {@link PsiTransform}. */
  final class Sequences implements TransformWriter {
    /** A step decodes half as many gaps on average, and the whole values add about a bit a row. */
    private static final int GAPS_BETWEEN_VALUES = 64;

    private final List<SequenceBuilder<SortedSequence>> sequences = new ArrayList<>();
    private long row;

    private Sequences(Arena arena, Kind kind, long[] counts, long symbols) {
      for (long count : counts) {
        sequences.add(
            kind == Kind.PSI_EF
                ? SortedSequence.eliasFano(arena, count, symbols)
                : SortedSequence.eliasDelta(arena, count, symbols, GAPS_BETWEEN_VALUES));
      }
    }

    @Override
    public void append(IntArray bwt) {
      for (long i = 0; i < bwt.length(); i++) {
        sequences.get((int) bwt.get(i)).append(row++);
      }
    }

    @Override
    public List<Structure> finish() {
      return sequences.stream().<Structure>map(SequenceBuilder::build).toList();
    }
  }
}
