package dev.suffolk.options.internal;

import dev.suffolk.CompactOptions;
import dev.suffolk.CompactOptions.Bits;
import dev.suffolk.CompactOptions.Kind;
import dev.suffolk.CompactOptions.Sampling;
import dev.suffolk.CompactOptions.Shape;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that shape a compact index, for {@code compact} and {@code build --compact}. */
public final class CompactForm {
  @Option(
      names = "--kind",
      paramLabel = "KIND",
      converter = Kinds.class,
      completionCandidates = Kinds.class,
      description =
          "${COMPLETION-CANDIDATES}. Default for a compact index: fm. Runs suits near-copies, and implies --compact.")
  @Nullable IndexKind kind;

  @Option(
      names = "--bits",
      paramLabel = "BITS",
      converter = Encodings.class,
      completionCandidates = Encodings.class,
      description = "Its bitvectors: ${COMPLETION-CANDIDATES}. Default: hybrid.")
  @Nullable Bits bits;

  @Option(
      names = "--shape",
      paramLabel = "SHAPE",
      converter = Shapes.class,
      completionCandidates = Shapes.class,
      description = "Its wavelet tree: ${COMPLETION-CANDIDATES}. Default: huffman.")
  @Nullable Shape shape;

  @Option(
      names = "--sample",
      paramLabel = "S",
      converter = Converters.WholeNumber.class,
      description = "It stores one in S entries of the suffix array. Default: 32.")
  @Nullable Long sample;

  @Option(
      names = "--sampling",
      paramLabel = "ORDER",
      converter = Samplings.class,
      completionCandidates = Samplings.class,
      description = "Evenly spaced in this order: ${COMPLETION-CANDIDATES}. Default: text.")
  @Nullable Sampling sampling;

  /** The values of --kind. */
  enum IndexKind {
    FM,
    PSI_EF,
    PSI_DELTA,
    RUNS,
    FULL
  }

  /** Their words. */
  static final class Kinds extends Choices<IndexKind> {
    Kinds() {
      super(IndexKind.class);
    }
  }

  /** The values of --bits. */
  static final class Encodings extends Choices<Bits> {
    Encodings() {
      super(Bits.class);
    }
  }

  /** The values of --shape. */
  static final class Shapes extends Choices<Shape> {
    Shapes() {
      super(Shape.class);
    }
  }

  /** The values of --sampling. */
  static final class Samplings extends Choices<Sampling> {
    Samplings() {
      super(Sampling.class);
    }
  }

  public boolean isGiven() {
    return Stream.of(kind, bits, shape, sample, sampling).anyMatch(Objects::nonNull);
  }

  /**
   * Tells whether the index is compact, given {@code --compact}, and refuses options that clash.
   */
  public boolean isCompact(boolean asked) {
    boolean shaped = Stream.of(bits, shape, sample, sampling).anyMatch(Objects::nonNull);
    if (kind == IndexKind.FULL && (asked || shaped)) {
      throw new WrongCall("--kind full isn't compact; leave out one or the other");
    }
    if (!asked && kind != IndexKind.RUNS && kind != IndexKind.FULL && isGiven()) {
      throw new WrongCall("--kind, --bits, --shape, --sample and --sampling need --compact");
    }
    return asked || kind == IndexKind.RUNS;
  }

  public CompactOptions options() {
    isCompact(true);
    if (kind == IndexKind.RUNS && sampling == Sampling.SUFFIX) {
      throw new WrongCall("--kind runs samples the ends of runs; leave out --sampling");
    }
    if (sample != null && (sample < 1 || sample > CompactOptions.MAX_SAMPLE)) {
      throw new WrongCall("--sample must be from 1 to " + CompactOptions.MAX_SAMPLE);
    }
    CompactOptions usual = CompactOptions.defaults();
    return usual
        .withKind(kind == null ? usual.kind() : Kind.valueOf(kind.name()))
        .withBits(Objects.requireNonNullElse(bits, usual.bits()))
        .withShape(Objects.requireNonNullElse(shape, usual.shape()))
        .withSampling(Objects.requireNonNullElse(sampling, usual.sampling()))
        .withSample(sample == null ? usual.sample() : sample.intValue());
  }
}
