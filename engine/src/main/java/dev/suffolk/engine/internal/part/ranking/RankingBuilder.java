package dev.suffolk.engine.internal.part.ranking;

import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.derive.SampledLcp;
import dev.suffolk.engine.internal.docarray.DocumentArrays;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import dev.suffolk.succinct.BitVector;
import dev.suffolk.succinct.BitVectorKind;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.RangeMinimum;
import dev.suffolk.succinct.SequenceBuilder;
import dev.suffolk.succinct.Structure;
import dev.suffolk.succinct.WaveletTree;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds the structures of a {@link Ranking}, and hands each over as soon as it is whole.
 *
 * <p>A repeat turns up long after the entry that it belongs to, so it takes two passes over DA and
 * LCP: one counts each entry's repeats, and the next puts them in their places. Neither array is
 * held whole, and each pass feeds another structure on a second thread.
 */
final class RankingBuilder {
  private static final int PIECE_ROWS = 1 << 18;
  private static final int BLOCK = 512;

  private final IntArray text;
  private final IntArray sa;
  private final long documents;
  private final long entries;
  private final Job job;
  private final BiConsumer<String, Structure> finished;

  /** Takes the documents and LCP values of the entries from {@code first} on. */
  @FunctionalInterface
  private interface Step {
    void take(long first, long[] owners, long[] lcps, int count);
  }

  /** {@code finished} may be called from two threads at once. */
  RankingBuilder(
      IntArray text, IntArray sa, long documents, Job job, BiConsumer<String, Structure> finished) {
    this.text = text;
    this.sa = sa;
    this.documents = documents;
    this.entries = sa.length() - documents - 1;
    this.job = job;
    this.finished = finished;
  }

  void run(String phase) {
    try (Arena arena = new Arena()) {
      SequenceBuilder<WaveletTree> documentTree = newTree(arena, entries);
      RawArray repeats;
      try (Arena walking = new Arena()) {
        job.phase(phase + ": lcp");
        RowArray lcp = SampledLcp.rows(walking, text, sa, job.workers());
        job.phase(phase + ": repeats");
        RawArray counts = RawArray.allocate(walking, entries, Width.holding(documents));
        long total = countRepeats(lcp, counts);
        repeats = RawArray.allocate(arena, total, Width.holding(documents - 1));
        placeRepeats(lcp, counts, repeats, documentTree);
      }
      job.phase(phase + ": trees");
      sideBySide(
          () -> finished.accept(Ranking.DOCUMENTS, documentTree.build()),
          () -> finished.accept(Ranking.REPEATS, treeOf(arena, repeats)));
      finished.accept(Ranking.SHORTEST, shortestLengths(arena));
    }
  }

  /** Finishes H and the range minima, and returns the number of repeats. */
  private long countRepeats(RowArray lcp, RawArray counts) {
    try (Arena arena = new Arena()) {
      RepeatWalk walk = new RepeatWalk(arena, documents, sa.width(), BLOCK);
      PreviousEntries previous = new PreviousEntries(arena, documents, sa.width());
      SequenceBuilder<RangeMinimum> minima = RangeMinimum.succinct(arena, entries);
      pass(
          lcp,
          Span.whole(job.workers()).part(0, 0.5),
          (first, owners, lcps, count) -> walk.count(first, owners, lcps, count, counts),
          (first, owners, lcps, count) -> {
            previous.find(first, owners, count, owners);
            appendAll(owners, count, minima);
          });
      sideBySide(
          () -> finished.accept(Ranking.REPEAT_COUNTS, inUnary(arena, counts, walk.repeats())),
          () -> finished.accept(Ranking.PREVIOUS, minima.build()));
      return walk.repeats();
    }
  }

  private void placeRepeats(
      RowArray lcp, RawArray counts, RawArray repeats, SequenceBuilder<WaveletTree> tree) {
    try (Arena arena = new Arena()) {
      RepeatWalk walk = new RepeatWalk(arena, documents, sa.width(), BLOCK);
      Consumed consumed = new Consumed(counts);
      pass(
          lcp,
          Span.whole(job.workers()).part(0.5, 1),
          (first, owners, lcps, count) -> {
            walk.place(first, owners, lcps, count, counts, repeats);
            consumed.before(first);
          },
          (first, owners, lcps, count) -> appendAll(owners, count, tree));
    }
  }

  /** Runs two steps over all entries. Only the first gets the LCP values. */
  private void pass(RowArray lcp, Span span, Step withLcp, Step withoutLcp) {
    try (Arena arena = new Arena()) {
      RowArray da = DocumentArrays.lookUp(arena, sa, documents, job.workers());
      long most = Math.min(PIECE_ROWS, sa.length());
      RawArray owners = RawArray.allocate(arena, most, da.width());
      RawArray lcps = RawArray.allocate(arena, most, lcp.width());
      for (long next = 0; next < sa.length(); next += most) {
        long row = next;
        long size = Math.min(most, sa.length() - row);
        da.fill(row, owners.checked().slice(0, size));
        lcp.fill(row, lcps.checked().slice(0, size));
        sideBySide(
            () -> feed(withLcp, row, size, owners, lcps),
            () -> feed(withoutLcp, row, size, owners, null));
        span.report((double) (row + size) / sa.length());
      }
    }
  }

  private void feed(Step step, long row, long size, RawArray owners, @Nullable RawArray lcps) {
    long[] ownerBlock = new long[BLOCK];
    long[] lcpBlock = new long[BLOCK];
    for (long from = Math.max(0, documents + 1 - row); from < size; from += BLOCK) {
      int count = (int) Math.min(BLOCK, size - from);
      owners.read(from, count, ownerBlock);
      if (lcps != null) {
        lcps.read(from, count, lcpBlock);
      }
      step.take(row + from - documents - 1, ownerBlock, lcpBlock, count);
    }
  }

  private BitVector inUnary(Arena arena, RawArray counts, long total) {
    BitVector.Builder bits = BitVector.builder(arena, BitVectorKind.plain(), entries + total);
    long word = 0;
    long used = 0;
    for (long entry = 0; entry < entries; entry++) {
      for (used += counts.get(entry); used >= Long.SIZE; used -= Long.SIZE) {
        bits.appendBits(word, Long.SIZE);
        word = 0;
      }
      word |= 1L << used++;
    }
    return bits.appendBits(word, (int) used).build();
  }

  private WaveletTree treeOf(Arena arena, RawArray values) {
    SequenceBuilder<WaveletTree> tree = newTree(arena, values.length());
    Consumed consumed = new Consumed(values);
    long[] block = new long[BLOCK];
    for (long from = 0; from < values.length(); from += BLOCK) {
      int count = (int) Math.min(BLOCK, values.length() - from);
      values.read(from, count, block);
      appendAll(block, count, tree);
      consumed.before(from);
    }
    return tree.build();
  }

  /** The suffix array lists the separators in order from row 1. A node with no entries gets 0. */
  private PackedArray shortestLengths(Arena arena) {
    long leaves = 1L << Ranking.levels(documents);
    IntArray nodes = IntArray.allocate(arena, 2 * leaves, sa.width());
    long longest = 0;
    for (long document = 0, start = 0; document < documents; document++) {
      long length = sa.get(document + 1) - start;
      nodes.set(leaves + document, length);
      longest = Math.max(longest, length);
      start += length + 1;
    }
    for (long node = leaves - 1; node > 0; node--) {
      long left = nodes.get(2 * node);
      long right = nodes.get(2 * node + 1);
      nodes.set(node, left == 0 || right == 0 ? left + right : Math.min(left, right));
    }
    return PackedArray.builder(arena, nodes.length(), PackedArray.widthFor(longest))
        .appendAll(nodes)
        .build();
  }

  private SequenceBuilder<WaveletTree> newTree(Arena arena, long length) {
    return WaveletTree.pointerless(arena, BitVectorKind.plain(), length, documents);
  }

  private static void appendAll(long[] values, int count, SequenceBuilder<?> builder) {
    for (int i = 0; i < count; i++) {
      builder.append(values[i]);
    }
  }

  private void sideBySide(Runnable one, Runnable other) {
    job.workers().forEach(2, (task, worker) -> (task == 0 ? one : other).run());
  }

  /** Gives back the memory of an array that is being read for the last time. */
  private static final class Consumed {
    private static final long STEP = 1 << 22;

    private final RawArray array;
    private long released;

    Consumed(RawArray array) {
      this.array = array;
    }

    void before(long index) {
      if (index - released >= STEP) {
        array.checked().slice(released, released + STEP).segment().release();
        released += STEP;
      }
    }
  }
}
