package dev.suffolk.engine.internal.kind.runs;

import dev.suffolk.CompactOptions;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.kind.compact.CompactKind;
import dev.suffolk.engine.internal.kind.compact.Samples;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.spi.Footprint;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Width;
import dev.suffolk.succinct.PackedArray;

/**
 * The compact kind whose size follows the runs of the BWT: a {@link RunLengthBwt}, {@link Phi}, and
 * samples at run ends, thinned where those cluster.
 */
public final class RunsKind extends CompactKind {
  /** How many times farther apart than the sample distance the inverse's samples are, at most. */
  private static final int INVERSE_FACTOR = 32;

  private static final int LONGEST_INVERSE_DISTANCE = 1 << 17;

  public RunsKind(CompactOptions options) {
    super(
        options.withShape(CompactOptions.Shape.HUFFMAN).withSampling(CompactOptions.Sampling.TEXT));
  }

  /** Returns the distance between the inverse's samples, which is a power of two. */
  static int inverseDistance(int sample) {
    return Math.min(LONGEST_INVERSE_DISTANCE, Integer.highestOneBit(INVERSE_FACTOR * sample));
  }

  @Override
  public IndexReader open(StoredIndex stored, Catalog catalog) {
    return RunsIndex.open(stored, catalog);
  }

  @Override
  public boolean takesRuns() {
    return true;
  }

  /** This is what any number of runs takes. The writer asks for the rest once it has them. */
  @Override
  public Footprint footprint(Dimensions size) {
    long samples = Samples.count(size.symbols(), inverseDistance(options.sample()));
    long width = Width.forPositions(size.symbols()).bytes();
    return new Footprint(
        Math.min(RunList.MOST_IN_MEMORY, size.symbols() * RunList.bytesARun(size.symbols()))
            + 2 * samples * width,
        2 * samples * PackedArray.widthFor(samples) / Byte.SIZE);
  }

  @Override
  public Writer writer(Draft draft) {
    return new RunsWriter(options, draft);
  }
}
