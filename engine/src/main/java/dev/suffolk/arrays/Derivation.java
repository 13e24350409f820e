package dev.suffolk.arrays;

import dev.suffolk.Resources;
import dev.suffolk.arrays.CallArrays.Use;
import dev.suffolk.engine.internal.derive.ArrayVerifier;
import dev.suffolk.engine.internal.derive.DerivedArrays;
import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.derive.RowPieces;
import dev.suffolk.engine.internal.derive.SampledLcp;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RandomWrites;
import java.util.function.Function;

/** One call that checks a caller's suffix array, and derives another array from it. */
final class Derivation {
  /** The arrays that follow from a text and its suffix array. */
  enum Derived {
    LCP,
    BWT,
    ISA,
    LF,
    PSI
  }

  private final Derived derived;
  private final String name;
  private final IntArray text;
  private final IntArray sa;
  private final Resources resources;
  private final CallArrays arrays;

  Derivation(Derived derived, IntArray text, IntArray sa, Resources resources) {
    this.derived = derived;
    this.name = "the " + derived + " array";
    this.text = text;
    this.sa = sa;
    this.resources = resources;
    this.arrays = new CallArrays(text).add("the suffix array", sa, Use.READ);
  }

  static void verify(IntArray text, long alphabetSize, IntArray sa, Job job) {
    job.phase("checking");
    Positions.requireNoFault(
        ArrayVerifier.firstFaultInSuffixArray(text, alphabetSize, sa, job.workers()));
  }

  IntArray build(Arena arena) {
    Width least =
        switch (derived) {
          case LCP -> Width.BITS_8;
          case BWT -> text.width();
          case ISA, LF, PSI -> sa.width();
        };
    requireMemory(0, sa.length() * least.bytes());
    long alphabetSize = ArrayVerifier.alphabetSize(text);
    requireMemory(alphabetSize, sa.length() * least.bytes());
    return derive(
        alphabetSize,
        width -> {
          // Only now is the width of the LCP array known.
          arrays.requireMemory(resources, name, sa.length() * width.bytes());
          return IntArray.allocate(arena, sa.length(), width);
        });
  }

  void fill(IntArray out) {
    boolean holdsRows = derived != Derived.LCP && derived != Derived.BWT;
    CallArrays.requireShape(name, out, text.length(), holdsRows ? text.length() - 1 : 0);
    arrays.add(name, out, isScattered() ? Use.WRITTEN_AT_RANDOM : Use.WRITTEN_IN_ORDER);
    requireMemory(0, 0);
    long alphabetSize = ArrayVerifier.alphabetSize(text);
    if (derived == Derived.BWT) {
      CallArrays.requireShape(name, out, text.length(), alphabetSize - 1);
    }
    requireMemory(alphabetSize, 0);
    derive(
        alphabetSize,
        width -> {
          if (derived == Derived.LCP && out.width().bits() < width.bits()) {
            throw new IllegalArgumentException(
                name + " needs entries of " + width.bits() + " bits");
          }
          return out;
        });
  }

  private void requireMemory(long alphabetSize, long outputBytes) {
    long samples = derived == Derived.LCP ? SampledLcp.bytes(sa.segment().size()) : 0;
    // The check ends before the derivation starts, and none keeps more counters than it does.
    arrays.requireMemory(
        resources, name, ArrayVerifier.bytesHeld(alphabetSize) + samples + outputBytes);
  }

  private IntArray derive(long alphabetSize, Function<Width, IntArray> output) {
    try (Job job = new Job(resources, () -> {});
        Arena scratch = new Arena()) {
      verify(text, alphabetSize, sa, job);
      job.phase("deriving");
      if (isScattered()) {
        return scatter(alphabetSize, output.apply(sa.width()), scratch, job.workers());
      }
      RowArray rows = rows(alphabetSize, scratch, job.workers());
      IntArray out = output.apply(rows.width());
      if (out.width().bits() >= rows.width().bits()) {
        rows.fill(0, out);
      } else {
        RowPieces.forEach(
            rows, (from, piece) -> WorkingWidths.copy(piece, out.slice(from, out.length())));
      }
      return out;
    }
  }

  private boolean isScattered() {
    return derived == Derived.ISA || derived == Derived.PSI;
  }

  private IntArray scatter(long alphabetSize, IntArray out, Arena scratch, Workers workers) {
    try (RandomWrites writes = RandomWrites.replacing(out)) {
      if (derived == Derived.ISA) {
        DerivedArrays.invert(sa, writes.array(), Span.whole(workers));
      } else {
        RowArray lf = DerivedArrays.lf(scratch, text, alphabetSize, sa, workers);
        DerivedArrays.invert(lf, writes.array(), Span.whole(workers));
      }
      writes.commit();
    }
    return out;
  }

  private RowArray rows(long alphabetSize, Arena scratch, Workers workers) {
    return switch (derived) {
      case LCP -> DerivedArrays.lcp(scratch, text, alphabetSize, sa, workers);
      case BWT -> DerivedArrays.bwt(scratch, text, alphabetSize, sa, workers);
      default -> DerivedArrays.lf(scratch, text, alphabetSize, sa, workers);
    };
  }
}
