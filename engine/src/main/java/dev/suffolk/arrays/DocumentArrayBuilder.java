package dev.suffolk.arrays;

import dev.suffolk.Resources;
import dev.suffolk.arrays.CallArrays.Use;
import dev.suffolk.engine.internal.derive.ArrayVerifier;
import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.engine.internal.derive.SortedText;
import dev.suffolk.engine.internal.docarray.DocumentArrays;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RandomWrites;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;

/**
 * Computes the document array of a text and its suffix array, from Suffolk or another tool: {@code
 * DA[i]} is the number of separators before {@code SA[i]}.
 *
 * <p>By default separators are the symbol 1, and sort by position and before every letter, whatever
 * their code. The text may end in a terminator, a separator or a letter. A builder is for one
 * thread, and its arrays must not change while it works.
 *
 * <p>Any of the arrays may lie in a mapped file. The methods that write at random, {@code LF} and
 * {@code ISA}, then do so as {@link IntArray#writeAtRandom} does, and a suffix array's file is
 * never changed. When {@code LF} is interrupted, or its listener throws, the suffix array is whole
 * again before the exception comes.
 */
public final class DocumentArrayBuilder {
  private static final int MOST_LANES = 1024;
  private static final String SUFFIX_ARRAY = "the suffix array";
  private static final String DOCUMENT_ARRAY = "the document array";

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

  /**
   * Starts with a text of any width, and its suffix array of any width that holds the positions.
   */
  public static DocumentArrayBuilder of(IntArray text, IntArray sa) {
    CallArrays.requireShape(SUFFIX_ARRAY, sa, sa.length(), sa.length() - 1);
    return new DocumentArrayBuilder(Objects.requireNonNull(text), sa);
  }

  /** Sets the method. The default is {@link DocumentArrayMethod#LOOKUP}. */
  public DocumentArrayBuilder method(DocumentArrayMethod method) {
    this.method = Objects.requireNonNull(method);
    return this;
  }

  /** Sets the symbol that ends each document, which is below 2^48. */
  public DocumentArrayBuilder separator(long separator) {
    if (separator < 0
        || separator >= ArrayVerifier.LARGEST_ALPHABET
        || !text.width().holds(separator)) {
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

  /** Sets the threads, the listener and the memory, which must hold all the arrays too. */
  public DocumentArrayBuilder resources(Resources resources) {
    this.resources = Objects.requireNonNull(resources);
    return this;
  }

  /**
   * Returns the document array, at the narrowest width.
   *
   * @throws dev.suffolk.error.BadInputException if the suffix array isn't the text's
   * @throws dev.suffolk.error.NoRoomException if the memory won't hold the work
   * @throws IllegalArgumentException if the method is {@code LF}, and the suffix array is read-only
   */
  public IntArray build(Arena arena) {
    return compute(
        inputs(),
        highest -> text.length() * Width.holding(highest).bytes(),
        highest -> IntArray.allocate(arena, text.length(), Width.holding(highest)));
  }

  /**
   * Fills an array that is as long as the text, and wide enough for the number of separators. It
   * throws as {@link #build} does.
   *
   * @throws IllegalArgumentException if the array isn't such, is read-only, or overlaps an input
   */
  public void fill(IntArray da) {
    CallArrays.requireShape(DOCUMENT_ARRAY, da, text.length(), 0);
    Use use = writesAtRandom() ? Use.WRITTEN_AT_RANDOM : Use.WRITTEN_IN_ORDER;
    compute(
        inputs().add(DOCUMENT_ARRAY, da, use),
        highest -> {
          CallArrays.requireShape(DOCUMENT_ARRAY, da, text.length(), highest);
          return 0;
        },
        highest -> da);
  }

  private CallArrays inputs() {
    Use use = method == DocumentArrayMethod.LF ? Use.WRITTEN_AT_RANDOM : Use.READ;
    return new CallArrays(text).add(SUFFIX_ARRAY, sa, use);
  }

  private boolean writesAtRandom() {
    return method == DocumentArrayMethod.LF || method == DocumentArrayMethod.ISA;
  }

  /** Both functions take the highest entry. The first says what the second will allocate. */
  private IntArray compute(
      CallArrays arrays, LongUnaryOperator outputBytes, LongFunction<IntArray> output) {
    if (resources.memory().isPresent()) {
      // Even the two quick passes that size the work make the text resident.
      arrays.requireMemory(resources, DOCUMENT_ARRAY, 0);
    }
    long alphabetSize = Math.max(separator + 1, ArrayVerifier.alphabetSize(text));
    SortedText sorted = new SortedText(text, alphabetSize, sa, separator, plainOrder);
    try (Job job = new Job(resources, () -> {})) {
      long separators = sorted.countSeparators(job.workers());
      long allocated = outputBytes.applyAsLong(separators) + workspace(sorted, separators);
      arrays.requireMemory(resources, DOCUMENT_ARRAY, allocated);
      IntArray da = output.apply(separators);
      if (verified) {
        job.phase("checking");
        Positions.requireNoFault(ArrayVerifier.firstFaultInSuffixArray(sorted, job.workers()));
      }
      job.phase("da");
      if (!writesAtRandom()) {
        DocumentArrays.fill(method, sorted, separators, da, lanes, job.workers());
        return da;
      }
      try (RandomWrites writes = RandomWrites.replacing(da)) {
        if (method == DocumentArrayMethod.LF) {
          walk(sorted, separators, writes.array(), job.workers());
        } else {
          DocumentArrays.fill(method, sorted, separators, writes.array(), lanes, job.workers());
        }
        writes.commit();
      }
      return da;
    }
  }

  private long workspace(SortedText sorted, long separators) {
    Width width = workingWidth(sorted);
    long working = DocumentArrays.workspace(method, sorted, separators, width, resources.threads());
    long widened = width == sa.width() ? 0 : sa.length() * width.bytes();
    long checking = verified ? ArrayVerifier.bytesHeld(sorted.alphabetSize()) : 0;
    return Math.max(checking, working + widened);
  }

  /** Algorithm 1 keeps symbols and counts where the positions were. */
  private Width workingWidth(SortedText sorted) {
    return method == DocumentArrayMethod.LF
        ? WorkingWidths.atLeast(sa.width(), Math.max(sa.length(), sorted.alphabetSize()))
        : sa.width();
  }

  /** Runs Algorithm 1. It ends with the suffix array as it was, so no file needs writing. */
  private void walk(SortedText sorted, long separators, IntArray da, Workers workers) {
    Width width = workingWidth(sorted);
    try (Arena arena = new Arena();
        RandomWrites writes = RandomWrites.updating(sa, () -> workers.report(0))) {
      IntArray rows =
          width == sa.width()
              ? writes.array()
              : WorkingWidths.copy(writes.array(), IntArray.allocate(arena, sa.length(), width));
      SortedText working = new SortedText(text, sorted.alphabetSize(), rows, separator, plainOrder);
      Runnable fill = () -> DocumentArrays.fill(method, working, separators, da, lanes, workers);
      if (writes.isUndoneByClosing()) {
        fill.run();
      } else {
        workers.uninterrupted(fill);
      }
    }
  }
}
