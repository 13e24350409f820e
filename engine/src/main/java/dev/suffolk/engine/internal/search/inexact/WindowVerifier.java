package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.engine.internal.spi.SearchCursor;
import dev.suffolk.memory.Segment;
import java.util.Arrays;

/** Gathers each strand's candidates, and then scans the text around them, each place once. */
final class WindowVerifier extends Candidates {
  /** With more, trying each word at every shift costs more than the scan that it spares. */
  private static final int MOST_SIFTED_EDITS = 16;

  private final LongList[] starts;
  private final Runnable checkpoint;
  private final PackedStrand[] packed;

  private final long[] sink = new long[2 * PackedStrand.LOADED];

  WindowVerifier(
      Target target,
      SearchCursor cursor,
      Strand[] strands,
      Findings findings,
      Runnable checkpoint) {
    super(target, cursor, strands, findings, checkpoint);
    this.checkpoint = checkpoint;
    this.starts = new LongList[strands.length];
    Arrays.setAll(starts, i -> new LongList());
    this.packed = new PackedStrand[target.text == null ? 0 : strands.length];
    Arrays.setAll(packed, i -> new PackedStrand(target, strands[i].bytes()));
  }

  @Override
  void check(long[] found, long[] nodes, int count) {
    Segment text = target.errors <= MOST_SIFTED_EDITS ? target.text : null;
    for (int i = 0; i < count; i++) {
      if (text != null && i % PackedStrand.LOADED == 0) {
        PackedStrand.load(text, found, i, Math.min(count, i + PackedStrand.LOADED), sink);
      }
      int strand = Node.strand(nodes[i]);
      if (text != null && !packed[strand].mayHaveEdits(text, found[i], target.errors)) {
        continue;
      }
      if (findings.hold(strands[strand].pattern(), 1)) {
        starts[strand].add(found[i]);
      } else {
        starts[strand].clear();
      }
    }
  }

  @Override
  public void finish() {
    super.finish();
    TextScanner scanner = new TextScanner(target, checkpoint);
    for (int i = 0; i < strands.length; i++) {
      if (starts[i].size() > 0) {
        scan(strands[i], starts[i].takeSorted(), scanner);
      }
    }
    scanner.flush();
  }

  /** A candidate's hits end within the slack of where an exact one would. */
  private void scan(Strand strand, long[] sorted, TextScanner scanner) {
    Matcher[] matcher = {target.matcher(strand, key -> findings.add(strand.pattern(), key))};
    for (int first = 0, last; first < sorted.length; first = last + 1) {
      if (!findings.isOpen(strand.pattern())) {
        return;
      }
      last = first;
      while (last + 1 < sorted.length && sorted[last + 1] - sorted[last] <= 2 * target.slack + 1) {
        last++;
      }
      long from = sorted[first] + strand.length() - target.slack - 1;
      scanner.add(matcher, strand.length(), from, sorted[last] + strand.length() + target.slack);
    }
  }
}
