package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.engine.internal.derive.ArrayVerifier;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.Optional;

/** The text and suffix array of a compact index, in memory again after one step a symbol. */
record Restored(IntArray text, IntArray sa) {
  static long bytes(CompactParts parts) {
    return saBytes(parts) + parts.symbols() * parts.catalog().alphabet().width().bytes();
  }

  static long saBytes(CompactParts parts) {
    return parts.symbols() * Width.forPositions(parts.symbols()).bytes();
  }

  /** Restores both, and proves them right, since the kernels that take them trust them. */
  static Restored of(CompactParts parts, Arena arena, Job job) {
    job.phase("restoring");
    IntArray text = IntArray.allocate(arena, parts.symbols(), parts.catalog().alphabet().width());
    IntArray sa = IntArray.allocate(arena, parts.symbols(), Width.forPositions(parts.symbols()));
    parts
        .text()
        .visitAll(
            Span.whole(job.workers()),
            (first, count, symbols, rows) -> {
              for (int i = 0; i < count; i++) {
                text.set(first + i, symbols[i]);
                sa.set(rows[i], first + i);
              }
            });
    job.phase("checking sa");
    Optional<String> fault =
        ArrayVerifier.firstFaultInSuffixArray(
            text, parts.catalog().alphabet().size(), sa, job.workers());
    if (fault.isPresent()) {
      throw parts.transform().part().corrupt(fault.get());
    }
    return new Restored(text, sa);
  }
}
