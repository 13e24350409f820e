package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.IndexArray;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.rows.HeldRows;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a stored compact index, restored to memory when they are first needed. */
final class CompactRows extends HeldRows {
  private final Arena arena = new Arena();
  private final CompactParts parts;
  private final long reserved;
  private @Nullable IntArray text;
  private @Nullable IntArray sa;

  CompactRows(CompactParts parts, long reserved, Job job) {
    super(Dimensions.of(parts.catalog()), DocumentArrayMethod.LOOKUP, job);
    this.parts = parts;
    this.reserved = reserved;
  }

  @Override
  public long[] counts() {
    Buckets buckets = parts.transform().buckets();
    return IntStream.range(0, buckets.size())
        .mapToLong(code -> buckets.end(code) - buckets.start(code))
        .toArray();
  }

  @Override
  public IntArray text() {
    if (text == null) {
      job.requireMemory(
          "restoring the text",
          reserved + dimensions().bytesOf(IndexArray.TEXT),
          parts.mappedBytes());
      text = IntArray.allocate(arena, parts.symbols(), dimensions().widthOf(IndexArray.TEXT));
      new CompactArrays(parts, arena, job).inTextOrder(text.width(), true).fill(0, text);
    }
    return text;
  }

  @Override
  public IntArray suffixArray() {
    if (sa == null) {
      job.requireMemory(
          "restoring the suffix array", reserved + Restored.bytes(parts), parts.mappedBytes());
      Restored whole = Restored.of(parts, arena, job);
      text = whole.text();
      sa = whole.sa();
    }
    return sa;
  }

  @Override
  public void close() {
    arena.close();
  }
}
