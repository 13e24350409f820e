package dev.suffolk.engine.internal.docarray;

import dev.suffolk.engine.internal.derive.DerivedArrays;
import dev.suffolk.engine.internal.derive.SortedText;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.internal.RawArray;

/** Computes the document array in text order, sending each number to its row through the ISA. */
final class IsaMethod {
  private IsaMethod() {}

  static void fill(SortedText sorted, RawArray da, Workers workers) {
    try (Arena arena = new Arena()) {
      RawArray isa = RawArray.allocate(arena, sorted.length(), sorted.sa().width());
      Span span = Span.whole(workers);
      DerivedArrays.invert(sorted.sa().checked(), isa.checked(), span.part(0, 0.5));
      span.part(0.5, 1)
          .forRanges(
              sorted.length(),
              sorted.length() / workers.count() + 1,
              (from, to, worker) -> scatter(sorted, isa, da, from, to));
    }
  }

  private static void scatter(SortedText sorted, RawArray isa, RawArray da, long from, long to) {
    long document = sorted.countSeparators(0, from);
    for (long position = from; position < to; document++) {
      for (long end = Math.min(to, sorted.nextSeparator(position) + 1);
          position < end;
          position++) {
        da.set(isa.get(position), document);
      }
    }
  }
}
