package dev.suffolk.engine.internal.succinct;

import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.engine.internal.succinct.bits.PackedBits;
import dev.suffolk.engine.internal.succinct.bits.Stored;
import dev.suffolk.engine.internal.succinct.bits.Tag;
import dev.suffolk.engine.internal.succinct.bitvector.AbstractBitVector;
import dev.suffolk.engine.internal.succinct.bitvector.EliasFanoBitVector;
import dev.suffolk.engine.internal.succinct.bitvector.EliasFanoSequence;
import dev.suffolk.engine.internal.succinct.bitvector.HybridBitVector;
import dev.suffolk.engine.internal.succinct.bitvector.PlainBitVector;
import dev.suffolk.engine.internal.succinct.bitvector.RrrBitVector;
import dev.suffolk.engine.internal.succinct.rmq.CartesianTreeRmq;
import dev.suffolk.engine.internal.succinct.rmq.SparseTable;
import dev.suffolk.engine.internal.succinct.sequence.EliasDeltaSequence;
import dev.suffolk.engine.internal.succinct.wavelet.CodeTree;
import dev.suffolk.engine.internal.succinct.wavelet.MatrixShape;
import dev.suffolk.engine.internal.succinct.wavelet.ShapedWaveletTree;
import dev.suffolk.engine.internal.succinct.wavelet.TreeShape;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.succinct.BitVector;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.PlcpArray;
import dev.suffolk.succinct.RangeMinimum;
import dev.suffolk.succinct.SortedSequence;
import dev.suffolk.succinct.Structure;
import dev.suffolk.succinct.WaveletTree;
import java.io.IOException;
import java.nio.file.Path;

/** Writes structures into a stored file and reads them back, alone or among other fields. */
public final class Structures {

  private Structures() {}

  public static void write(PartWriter writer, Structure structure) throws IOException {
    layoutOf(structure).writeTo(writer);
  }

  /** Tells whether two structures would be stored as the same bytes. */
  public static boolean identical(Structure first, Structure second) {
    return layoutOf(first).hasSameBytes(layoutOf(second));
  }

  public static BitVector readBitVector(PartReader reader) {
    return readBits(reader);
  }

  public static PackedArray readPackedArray(PartReader reader) {
    return PackedBits.read(reader);
  }

  public static SortedSequence readSortedSequence(PartReader reader) {
    return Tag.read(reader, Tag.ELIAS_FANO_SEQUENCE, Tag.ELIAS_DELTA_SEQUENCE)
            == Tag.ELIAS_FANO_SEQUENCE
        ? EliasFanoSequence.read(reader)
        : EliasDeltaSequence.read(reader);
  }

  public static PlcpArray readPlcpArray(PartReader reader) {
    return UnaryPlcp.read(reader);
  }

  public static WaveletTree readWaveletTree(PartReader reader) {
    Tag tag = Tag.read(reader, Tag.CODE_TREE, Tag.MATRIX);
    TreeShape shape = tag == Tag.MATRIX ? MatrixShape.read(reader) : CodeTree.read(reader);
    AbstractBitVector bits = readBits(reader);
    if (bits.length() != shape.bitCount()) {
      throw reader.corrupt("a wavelet tree's bits don't suit its shape");
    }
    return new ShapedWaveletTree(shape, bits);
  }

  public static RangeMinimum readRangeMinimum(PartReader reader) {
    return Tag.read(reader, Tag.SPARSE_TABLE, Tag.SUCCINCT_MINIMUM) == Tag.SPARSE_TABLE
        ? SparseTable.read(reader)
        : CartesianTreeRmq.read(reader);
  }

  /** Maps a file that holds one structure and nothing else, and checks its checksum. */
  public static PartReader open(Arena arena, Path file) throws IOException {
    PartReader part = PartReader.open(arena, file, Stored.FILE_KIND);
    part.verifyChecksum(bytes -> Interruption.check(), false);
    return part;
  }

  public static void verify(Path file) throws IOException {
    try (Arena arena = new Arena()) {
      open(arena, file);
    }
  }

  private static Layout layoutOf(Structure structure) {
    if (!(structure instanceof Stored stored)) {
      throw new IllegalArgumentException(structure.getClass() + " has no stored form");
    }
    return stored.layout();
  }

  static AbstractBitVector readBits(PartReader reader) {
    return switch (Tag.read(reader, Tag.PLAIN, Tag.HYBRID, Tag.RRR, Tag.ELIAS_FANO_BITS)) {
      case PLAIN -> PlainBitVector.read(reader);
      case HYBRID -> HybridBitVector.read(reader);
      case RRR -> RrrBitVector.read(reader);
      default -> EliasFanoBitVector.read(reader);
    };
  }
}
