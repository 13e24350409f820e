package dev.suffolk.engine.internal.compact;

import dev.suffolk.CompactOptions;
import dev.suffolk.CompactOptions.Kind;
import dev.suffolk.engine.internal.Symbols;
import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.engine.internal.work.Workers;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Writes the parts that make an index compact, without the text or a whole suffix array.
 *
 * <p>It takes three streams, each in the order of the rows: the BWT, the documents of its
 * separators, and entries of the suffix array. They are independent, so each may have a thread.
 */
public final class CompactWriter implements AutoCloseable {
  private final Arena arena = new Arena();
  private final CompactOptions options;
  private final TransformWriter transform;
  private final SamplesWriter samples;
  private final IntArray separators;
  private long separatorsTaken;

  /** Takes how often each code occurs in the text. */
  public CompactWriter(CompactOptions options, long[] counts) {
    long symbols = Arrays.stream(counts).sum();
    long documents = counts[Symbols.SEPARATOR];
    this.options = options;
    try {
      this.transform = TransformWriter.of(arena, options, counts, symbols);
      this.samples = new SamplesWriter(arena, options, symbols);
      this.separators = IntArray.allocate(arena, documents, Width.holding(documents));
    } catch (RuntimeException | Error failure) {
      arena.close();
      throw failure;
    }
  }

  /** Returns about the most memory that a writer holds. */
  public static long memory(CompactOptions options, long symbols, long documents, int codes) {
    long depth = PackedArray.widthFor(codes - 1L);
    boolean doubles = options.kind() == Kind.FM && options.bits() == CompactOptions.Bits.SD;
    long transformBits = doubles ? 2 * depth + 1 : depth + (options.kind() == Kind.FM ? 1 : 3);
    long entries = 2 * (Samples.count(symbols, options.sample()) + documents);
    return symbols * transformBits / Byte.SIZE + entries * Width.forPositions(symbols).bytes();
  }

  /** Makes the parts written so far a compact index. */
  public static void commit(
      PendingIndex index, CompactOptions options, long symbols, long documents, Alphabet alphabet) {
    Map<String, Long> properties = Catalog.properties(symbols, documents, alphabet);
    Settings.addTo(properties, options);
    index.commit(Settings.kindOf(options), properties);
  }

  /** Takes the codes of the BWT's next rows. */
  public void appendBwt(IntArray codes) {
    transform.append(codes);
  }

  /** Takes the document that the BWT's next separator ends. */
  public void appendSeparator(long document) {
    if (options.kind() == Kind.FM) {
      separators.set(separatorsTaken++, document);
    } else {
      separators.set(document, separatorsTaken++);
    }
  }

  /**
   * Takes an entry of the suffix array. It needs those whose position the sample distance divides,
   * and in suffix order also those whose row it divides. It ignores any other.
   */
  public void appendPosition(long row, long position) {
    samples.add(row, position);
  }

  /** Writes the parts, once all three streams have ended. */
  public void writeTo(PendingIndex index, Workers workers) {
    List<Runnable> tasks =
        List.of(
            () -> writeTransform(index),
            () -> write(index, Samples.PART, samples.finish()),
            () -> write(index, Samples.INVERSE_PART, samples.finishInverse()));
    workers.forEach(tasks.size(), (task, worker) -> tasks.get(task).run());
  }

  @Override
  public void close() {
    arena.close();
  }

  static void write(PendingIndex index, String part, List<Structure> structures) {
    index.write(
        part,
        out -> {
          for (Structure structure : structures) {
            Structures.write(out, structure);
          }
        });
  }

  private void writeTransform(PendingIndex index) {
    long documents = separators.length();
    if (separatorsTaken != documents) {
      throw new IllegalStateException(separatorsTaken + " of " + documents + " separators came");
    }
    List<Structure> structures = new ArrayList<>(transform.finish());
    int width = PackedArray.widthFor(documents - 1);
    structures.add(PackedArray.builder(arena, documents, width).appendAll(separators).build());
    write(index, options.kind() == Kind.FM ? FmTransform.PART : PsiTransform.PART, structures);
  }
}
