package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.CompactOptions;
import dev.suffolk.CompactOptions.Sampling;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.engine.internal.rows.ScatteredArray;
import dev.suffolk.engine.internal.rows.Workspace;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.internal.RawArray;
import dev.suffolk.succinct.BitVector;
import dev.suffolk.succinct.BitVectorKind;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.SequenceBuilder;
import dev.suffolk.succinct.Structure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks {@link Samples} from entries of the suffix array that come in the order of their rows. */
final class SamplesWriter {
  /** Hybrid marks are the quicker to probe, but their headers take the same room at any density. */
  private static final int SPARSEST_HYBRID_MARKS = 64;

  private final long distance;
  private final long inverseDistance;

  /** The low bits that no multiple of the distance has, which spare most rows a division. */
  private final long lowBits;

  private final BitVector.@Nullable Builder marks;
  private final SequenceBuilder<PackedArray> positions;
  private final ScatteredArray inverse;
  private long marked;

  SamplesWriter(Arena memory, Workspace workspace, CompactOptions options, long symbols) {
    Arena arena = workspace.arena();
    this.distance = options.sample();
    this.inverseDistance = Samples.INVERSE_FACTOR * distance;
    this.lowBits = Long.lowestOneBit(distance) - 1;
    long count = Samples.count(symbols, distance);
    boolean textOrder = options.sampling() == Sampling.TEXT;
    BitVectorKind kind =
        distance <= SPARSEST_HYBRID_MARKS ? BitVectorKind.hybrid() : BitVectorKind.eliasFano();
    this.marks = textOrder ? BitVector.builder(arena, kind, symbols, count) : null;
    long largest = (textOrder ? count : symbols) - 1;
    this.positions = PackedArray.builder(arena, count, PackedArray.widthFor(largest));
    this.inverse =
        new ScatteredArray(memory, workspace, Samples.count(symbols, inverseDistance), largest);
  }

  /** Takes the entries from a row on. */
  void add(long firstRow, RawArray sa) {

    for (long from = 0; from < sa.length(); from += Gather.BLOCK) {
      addBlock(firstRow + from, sa.slice(from, Math.min(sa.length(), from + Gather.BLOCK)));
    }
  }

  private void addBlock(long firstRow, RawArray sa) {
    boolean byRowToo = marks == null;
    for (int i = 0, count = (int) sa.length(); i < count; i++) {
      long position = sa.get(i);
      if ((position & lowBits) == 0 || (byRowToo && ((firstRow + i) & lowBits) == 0)) {
        add(firstRow + i, position);
      }
    }
  }

  private void add(long row, long position) {
    if (marks != null) {
      if (divides(position)) {
        marks.appendOneAt(row);
        positions.append(position / distance);
        addInverse(position, marked++);
      }
      return;
    }
    if (divides(row)) {
      positions.append(position);
    }
    if (divides(position)) {
      addInverse(position, row);
    }
  }

  List<Structure> finish() {
    return marks == null ? List.of(positions.build()) : List.of(marks.build(), positions.build());
  }

  List<Structure> finishInverse() {
    return List.of(inverse.pack());
  }

  private boolean divides(long value) {
    return (value & lowBits) == 0 && value % distance == 0;
  }

  private void addInverse(long position, long value) {
    if (position % inverseDistance == 0) {
      inverse.set(position / inverseDistance, value);
    }
  }
}
