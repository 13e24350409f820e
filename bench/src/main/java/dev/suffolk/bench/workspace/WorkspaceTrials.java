package dev.suffolk.bench.workspace;

import dev.suffolk.Resources;
import dev.suffolk.arrays.SuffixArrays;
import dev.suffolk.bench.process.SortOnce;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Measures contestants on one collection, in a JVM of their own: {@code WorkspaceTrials TEXT SA
 * CONTESTANT...}. It prints a line for each.
 */
public final class WorkspaceTrials {
  private static final long WARM_UP_SYMBOLS = 1 << 20;
  private static final int WARM_UPS = 3;

  private final IntArray text;
  private final IntArray sa;
  private final IntArray da;

  private WorkspaceTrials(Arena arena, IntArray text, IntArray sa, Width daWidth) {
    this.text = text;
    this.sa = sa;
    this.da = IntArray.allocate(arena, text.length(), daWidth);
  }

  public static void main(String[] args) throws IOException {
    try (Arena arena = new Arena()) {
      IntArray text = IntArray.over(SortOnce.load(arena, Path.of(args[0])), Width.BITS_8);
      Segment rows = SortOnce.load(arena, Path.of(args[1]));
      IntArray sa = IntArray.over(rows, Width.ofBytes(rows.size() / text.length()));
      WorkspaceTrials whole = new WorkspaceTrials(arena, text, sa, Width.holding(separators(text)));
      WorkspaceTrials small = whole.prefix(arena);
      long saChecksum = checksum(sa);
      for (int i = 2; i < args.length; i++) {
        Contestant contestant = Contestant.parse(args[i]);
        // Loading and compiling a method's classes is no part of its workspace.
        for (int round = 0; round < WARM_UPS; round++) {
          contestant.step(small.text, small.sa, small.da).run();
        }
        whole.measure(args[i], contestant, saChecksum);
      }
    }
  }

  private void measure(String name, Contestant contestant, long saChecksum) throws IOException {
    da.segment().clear();
    WorkspaceMeter.Reading reading = WorkspaceMeter.measure(contestant.step(text, sa, da));
    if (!reading.isConfirmed()) {
      // One large compilation can do that, but unlike a leak it doesn't come again.
      reading = WorkspaceMeter.measure(contestant.step(text, sa, da));
    }
    if (checksum(sa) != saChecksum) {
      throw new IllegalStateException(name + " changed the suffix array");
    }
    if (!reading.isConfirmed()) {
      throw new IllegalStateException(name + " took memory that wasn't counted: " + reading);
    }
    System.out.printf(
        "%s %s,%d,%d,%d%n",
        name, reading.seconds(), reading.workspace(), reading.residentBytes(), checksum(da));
  }

  /** Returns the start of a text as a text of its own. */
  static IntArray prefix(Arena arena, IntArray text, long symbols) {
    IntArray start = IntArray.allocate(arena, Math.min(symbols, text.length()), text.width());
    start.segment().putBytes(0, text.slice(0, start.length() - 1).segment());
    start.set(start.length() - 2, Symbols.SEPARATOR);
    return start;
  }

  private WorkspaceTrials prefix(Arena arena) {
    IntArray start = prefix(arena, text, WARM_UP_SYMBOLS);
    IntArray rows = IntArray.allocate(arena, start.length(), sa.width());
    SuffixArrays.sort(start, rows, Resources.defaults());
    return new WorkspaceTrials(arena, start, rows, da.width());
  }

  static long separators(IntArray text) {
    long count = 0;
    for (long position = 0; position < text.length(); position++) {
      count += text.get(position) == Symbols.SEPARATOR ? 1 : 0;
    }
    return count;
  }

  private static long checksum(IntArray array) {
    long checksum = 0;
    for (long row = 0; row < array.length(); row++) {
      checksum = checksum * 31 + array.get(row);
    }
    return checksum;
  }
}
