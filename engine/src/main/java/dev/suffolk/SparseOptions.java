package dev.suffolk;

import dev.suffolk.engine.internal.sparse.fingerprint.Tuning;
import dev.suffolk.engine.internal.sparse.select.EveryKth;
import dev.suffolk.engine.internal.sparse.select.Motif;
import dev.suffolk.engine.internal.sparse.select.PositionList;
import dev.suffolk.engine.internal.sparse.select.Selection;
import dev.suffolk.engine.internal.sparse.select.SparsePlan;
import dev.suffolk.engine.internal.sparse.select.WordStarts;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.SingleUseStream;
import dev.suffolk.io.internal.input.text.Utf8;
import dev.suffolk.memory.Width;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which positions a sparse index holds, and how it is built. They are always positions of bytes,
 * never of separators. Immutable.
 */
public final class SparseOptions {
  /** The structure that holds the positions. Both find the same occurrences. */
  public enum Kind {
    /** A suffix array and an LCP array, which can be exported and walked as a suffix tree. */
    ARRAY,
    /** A position heap, which is built in O(N + b log b) on any text and has no arrays. */
    HEAP
  }

  private final Selection selection;
  private final Kind kind;
  private final boolean verified;
  private final @Nullable Tuning tuning;

  private SparseOptions(Selection selection, Kind kind, boolean verified, @Nullable Tuning tuning) {
    this.selection = selection;
    this.kind = kind;
    this.verified = verified;
    this.tuning = tuning;
  }

  private static SparseOptions of(Selection selection) {
    return new SparseOptions(selection, Kind.ARRAY, true, null);
  }

  /** Chooses the offsets 0, {@code step}, {@code 2 * step} and so on in each document. */
  public static SparseOptions every(long step) {
    if (step < 1) {
      throw new IllegalArgumentException("the step must be at least 1, not " + step);
    }
    return of(new EveryKth(step));
  }

  /** Chooses each ASCII letter, digit or non-ASCII byte that doesn't follow one. */
  public static SparseOptions wordStarts() {
    return of(new WordStarts());
  }

  /** Chooses each occurrence of up to 1 MiB of bytes, which are folded if the documents are. */
  public static SparseOptions motif(byte[] motif) {
    if (motif.length == 0 || motif.length > Motif.MOST_BYTES) {
      throw new BadInputException("the motif has " + motif.length + " bytes; give from 1 to 1 MiB");
    }
    return of(new Motif(motif.clone()));
  }

  /** Chooses each occurrence of a string's UTF-8 bytes. */
  public static SparseOptions motif(String motif) {
    return motif(Utf8.bytes(motif));
  }

  /**
   * Chooses the positions in a file, compressed or not. A line is a document's name and an offset
   * from 0, or BED, whose start is taken. Lines come in any order, and repeats are dropped.
   */
  public static SparseOptions positions(Path file) {
    return of(new PositionList(Input.of(Objects.requireNonNull(file))));
  }

  /**
   * Chooses the positions in a stream of such lines, called {@code label}. It is left open. A
   * second build with it throws {@link IllegalStateException}.
   */
  public static SparseOptions positions(String label, InputStream stream) {
    return of(new PositionList(SingleUseStream.of(label, stream)));
  }

  /** Returns these options with another structure. The default is the array. */
  public SparseOptions withKind(Kind kind) {
    return new SparseOptions(selection, Objects.requireNonNull(kind), verified, tuning);
  }

  /**
   * Sets whether the build proves its result and repeats itself if that is wrong, as by default.
   */
  public SparseOptions withVerification(boolean verified) {
    return new SparseOptions(selection, kind, verified, tuning);
  }

  /** Returns these options with a fixed seed for the fingerprints. The default is a random one. */
  public SparseOptions withSeed(long seed) {
    return withTuning(tuning == null ? Tuning.seeded(seed) : tuning.withSeed(seed));
  }

  SparseOptions withTuning(Tuning tuning) {
    return new SparseOptions(selection, kind, verified, tuning);
  }

  SparsePlan plan(@Nullable Width width) {
    return new SparsePlan(
        selection, kind == Kind.HEAP, verified, tuning == null ? Tuning.random() : tuning, width);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SparseOptions that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return "SparseOptions[%s, kind=%s, verified=%s, seed=%s]"
        .formatted(selection.describe(), kind, verified, tuning == null ? "random" : tuning.seed());
  }

  private List<?> fields() {
    return List.of(selection.key(), kind, verified, Optional.ofNullable(tuning));
  }
}
