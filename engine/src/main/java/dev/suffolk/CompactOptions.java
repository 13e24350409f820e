package dev.suffolk;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The form of a compact index. It sets size and speed, and changes no answer. Immutable. */
public final class CompactOptions implements Serializable {
  /** The longest distance between samples of the suffix array. */
  public static final int MAX_SAMPLE = 1 << 16;

  private static final long serialVersionUID = 1;
  private static final CompactOptions DEFAULTS =
      new CompactOptions(Kind.FM, Bits.HYBRID, Shape.HUFFMAN, Sampling.TEXT, 32);

  /** What stands in for the text. */
  public enum Kind {
    /** The BWT in a wavelet tree, searched backwards. */
    FM,
    /** PSI as an Elias-Fano sequence for each symbol, searched forwards by bisection. */
    PSI_EF,
    /** PSI as Elias-delta coded gaps, searched likewise. It is smaller and slower. */
    PSI_DELTA,
    /**
     * The BWT as runs, with samples only near their ends. It is for collections of near-copies,
     * where its size follows their differences. It has no use for a shape or an order of sampling.
     */
    RUNS
  }

  /** The encoding of an FM-index's wavelet tree, and of the LCP array of any kind. */
  public enum Bits {
    /** Runs, sparse positions or plain bits, block by block. */
    HYBRID,
    /** No compression, which is the fastest. */
    PLAIN,
    /** Raman, Raman and Rao's blocks, which are small where text doesn't repeat, and slow. */
    RRR,
    /** The ones' positions in Elias-Fano form. */
    SD
  }

  /** The shape of an FM-index's wavelet tree. */
  public enum Shape {
    /** Frequent symbols lie near the root. */
    HUFFMAN,
    /** All symbols lie at about the same depth. */
    BALANCED
  }

  /** Which entries of the suffix array are stored. */
  public enum Sampling {
    /** The positions that the distance divides, so that no hit takes more steps than that. */
    TEXT,
    /** Those in the rows that the distance divides. It needs no marks, and bounds no walk. */
    SUFFIX
  }

  private final Kind kind;
  private final Bits bits;
  private final Shape shape;
  private final Sampling sampling;
  private final int sample;

  private CompactOptions(Kind kind, Bits bits, Shape shape, Sampling sampling, int sample) {
    this.kind = Objects.requireNonNull(kind);
    this.bits = Objects.requireNonNull(bits);
    this.shape = Objects.requireNonNull(shape);
    this.sampling = Objects.requireNonNull(sampling);
    this.sample = sample;
  }

  /** Returns an FM-index in a Huffman-shaped tree of hybrid bits, sampled every 32 positions. */
  public static CompactOptions defaults() {
    return DEFAULTS;
  }

  /** Returns these options with another kind. */
  public CompactOptions withKind(Kind kind) {
    return new CompactOptions(kind, bits, shape, sampling, sample);
  }

  /** Returns these options with another encoding of bits. */
  public CompactOptions withBits(Bits bits) {
    return new CompactOptions(kind, bits, shape, sampling, sample);
  }

  /** Returns these options with another shape of tree. */
  public CompactOptions withShape(Shape shape) {
    return new CompactOptions(kind, bits, shape, sampling, sample);
  }

  /** Returns these options with another order of sampling. */
  public CompactOptions withSampling(Sampling sampling) {
    return new CompactOptions(kind, bits, shape, sampling, sample);
  }

  /**
   * Returns these options with another distance between samples of the suffix array, from 1 to
   * {@link #MAX_SAMPLE}. Its inverse is sampled at twice that distance, or for {@link Kind#RUNS} at
   * 16 to 32 times.
   */
  public CompactOptions withSample(int sample) {
    if (sample < 1 || sample > MAX_SAMPLE) {
      throw new IllegalArgumentException(
          "the sample distance must be from 1 to " + MAX_SAMPLE + ", not " + sample);
    }
    return new CompactOptions(kind, bits, shape, sampling, sample);
  }

  /** Returns the kind. */
  public Kind kind() {
    return kind;
  }

  /** Returns the encoding of bits. */
  public Bits bits() {
    return bits;
  }

  /** Returns the shape of tree. */
  public Shape shape() {
    return shape;
  }

  /** Returns the order of sampling. */
  public Sampling sampling() {
    return sampling;
  }

  /** Returns the distance between samples of the suffix array. */
  public int sample() {
    return sample;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CompactOptions that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return "CompactOptions[kind=%s, bits=%s, shape=%s, sampling=%s, sample=%s]"
        .formatted(fields().toArray());
  }

  private List<?> fields() {
    return List.of(kind, bits, shape, sampling, sample);
  }
}
