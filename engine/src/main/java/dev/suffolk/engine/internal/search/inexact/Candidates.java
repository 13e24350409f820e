package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.SearchCursor;

/** Turns every row of every seed into the place where its strand would start, were it exact. */
abstract class Candidates implements SeedSink {
  final Target target;
  final Strand[] strands;
  final Findings findings;

  private final SearchCursor cursor;
  private final PositionPool pool;

  Candidates(
      Target target,
      SearchCursor cursor,
      Strand[] strands,
      Findings findings,
      Runnable checkpoint) {
    this.target = target;
    this.cursor = cursor;
    this.strands = strands;
    this.findings = findings;
    this.pool =
        new PositionPool(
            target,
            (positions, nodes, count) -> {
              checkpoint.run();
              toStarts(positions, nodes, count);
              check(positions, nodes, count);
            });
  }

  /** Takes candidates. A start may lie outside the text. */
  abstract void check(long[] starts, long[] nodes, int count);

  @Override
  public void accept(long from, long to, long state, long node) {
    Strand strand = strands[Node.strand(node)];
    double cost = (double) (to - from) * target.costs.candidate(strand.length());
    if (findings.spend(strand.pattern(), cost)) {
      Matches matches = cursor.matches(from, to, state);
      for (long first = 0; first < to - from && findings.isOpen(strand.pattern()); first += 1024) {
        pool.add(matches, first, Math.min(1024, to - from - first), node);
      }
    }
  }

  @Override
  public void finish() {
    pool.flush();
  }

  private void toStarts(long[] positions, long[] nodes, int count) {
    for (int i = 0; i < count; i++) {
      Strand strand = strands[Node.strand(nodes[i])];
      positions[i] -=
          target.growsLeft
              ? strand.length() - Node.depth(nodes[i])
              : strand.partition().start(Node.search(nodes[i]));
    }
  }
}
