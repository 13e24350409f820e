package dev.suffolk.arrays;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.Symbols;
import dev.suffolk.engine.internal.derive.ArrayVerifier;
import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.engine.internal.derive.SortedText;
import dev.suffolk.engine.internal.docarray.DocumentArrays;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.Objects;
import java.util.function.LongFunction;

/**
 * Computes the document array of a text and its suffix array, from Suffolk or another tool: {@code
 * DA[i]} is the number of separators before {@code SA[i]}.
 *
 * <p>By default separators are the symbol 1, and sort by position and before every letter, whatever
 * their code. The text may end in a terminator, a separator or a letter. A builder is for one
 * thread, and its arrays must not change while it works.
 */
public final class DocumentArrayBuilder {
  private static final int MOST_LANES = 1024;

  private final IntArray text;
  private final IntArray sa;
  private DocumentArrayMethod method = DocumentArrayMethod.LOOKUP;
  private long separator = Symbols.SEPARATOR;
  private boolean plainOrder;
  private boolean verified = true;
  private int lanes = DocumentArrays.DEFAULT_LANES;
  private Resources resources = Resources.defaults();

  private DocumentArrayBuilder(IntArray text, IntArray sa) {
    this.text = text;
    this.sa = sa;
  }

  /** Starts with a text of any width, and its suffix array of 32 or 64 bits. */
  public static DocumentArrayBuilder of(IntArray text, IntArray sa) {
    if (sa.width().bits() < Integer.SIZE || !sa.width().holds(sa.length())) {
      throw new IllegalArgumentException(
          "a suffix array has 32-bit entries below 2^32 symbols, or else 64-bit ones");
    }
    return new DocumentArrayBuilder(Objects.requireNonNull(text), sa);
  }

  /** Sets the method. The default is {@link DocumentArrayMethod#LOOKUP}. */
  public DocumentArrayBuilder method(DocumentArrayMethod method) {
    this.method = Objects.requireNonNull(method);
    return this;
  }

  /** Sets the symbol that ends each document. */
  public DocumentArrayBuilder separator(long separator) {
    if (separator < 0 || !text.width().holds(separator)) {
      throw new IllegalArgumentException("the text can't hold the separator " + separator);
    }
    this.separator = separator;
    return this;
  }

  /** Sets whether the suffix array is a plain one, in which separators are equal symbols. */
  public DocumentArrayBuilder plainOrder(boolean plainOrder) {
    this.plainOrder = plainOrder;
    return this;
  }

  /**
   * Sets whether the suffix array is first proved to be the text's, as it is by default. That takes
   * a few times as long as the fastest method, and a buffer of 2^17 symbols. Without it, a wrong
   * array gives wrong values or an exception, and {@code LF} leaves it changed.
   */
  public DocumentArrayBuilder verification(boolean verified) {
    this.verified = verified;
    return this;
  }

  /**
   * Sets how many walks each thread of {@link DocumentArrayMethod#LF} interleaves, from 1 to 1024.
   * One lane on one thread is Algorithm 1 as published.
   */
  public DocumentArrayBuilder lanes(int lanes) {
    if (lanes < 1 || lanes > MOST_LANES) {
      throw new IllegalArgumentException("lanes must be from 1 to " + MOST_LANES);
    }
    this.lanes = lanes;
    return this;
  }

  /** Sets the threads and the listener. */
  public DocumentArrayBuilder resources(Resources resources) {
    this.resources = Objects.requireNonNull(resources);
    return this;
  }

  /**
   * Returns the document array, at the narrowest width.
   *
   * @throws dev.suffolk.error.BadInputException if the suffix array isn't the text's
   */
  public IntArray build(Arena arena) {
    return compute(highest -> IntArray.allocate(arena, text.length(), Width.holding(highest)));
  }

  /**
   * Fills an array that is as long as the text, and wide enough for the number of separators.
   *
   * @throws dev.suffolk.error.BadInputException if the suffix array isn't the text's
   */
  public void fill(IntArray da) {
    compute(highest -> da);
  }

  private IntArray compute(LongFunction<IntArray> output) {
    long alphabetSize = Math.max(separator + 1, ArrayVerifier.alphabetSize(text));
    SortedText sorted = new SortedText(text, alphabetSize, sa, separator, plainOrder);
    try (Job job = new Job(resources, () -> {})) {
      if (verified) {
        job.phase("checking");
        Positions.requireNoFault(ArrayVerifier.firstFaultInSuffixArray(sorted, job.workers()));
      }
      job.phase("da");
      long separators = sorted.countSeparators(job.workers());
      IntArray da = output.apply(separators);
      DocumentArrays.fill(method, sorted, separators, da, lanes, job.workers());
      return da;
    }
  }
}
