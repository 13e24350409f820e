package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.spi.Ranges;
import dev.suffolk.engine.internal.spi.SearchCursor;

/**
 * The suffix filter of Kärkkäinen and Na, for many strands in lockstep.
 *
 * <p>A strand is cut into K + 1 pieces. In any hit with at most K errors there is a piece that has
 * none, such that it and the next have at most one, it and the next two at most two, and so on to
 * the end. So one <em>search</em> starts at each piece and allows one more error with each further
 * piece. It needs a cursor that grows one way only, and errors come in only once ranges are narrow.
 *
 * <p>A hit that no search after the first h + 1 reaches has at most h errors in its first h + 1
 * pieces. So a <em>widened</em> first search, which may spend h errors from its start, does the
 * work of the h searches after it. That takes more steps, and leaves fewer candidates.
 *
 * <p>Paths that may spend an error wait on a stack, so memory follows the depth and not the work.
 */
final class SuffixFilter {
  private static final int LANES = 256;

  private final Target target;
  private final SearchCursor cursor;
  private final Strand[] strands;
  private final Findings findings;
  private final SeedSink seeds;
  private final Alphabet alphabet;
  private final int stride;

  /** By strand, the errors that its first search may spend from its start. */
  private final int[] heads;

  /**
   * The paths that go on by given letters, tagged as they will be then, and those that go on by
   * any.
   */
  private Ranges straight = new Ranges(LANES);

  private final Ranges forks = new Ranges(LANES);

  private Ranges batch = new Ranges(LANES);
  private final Ranges children = new Ranges(LANES);

  SuffixFilter(
      Target target, SearchCursor cursor, Strand[] strands, Findings findings, SeedSink seeds) {
    this.target = target;
    this.cursor = cursor;
    this.strands = strands;
    this.findings = findings;
    this.seeds = seeds;
    this.stride = cursor.stride();
    this.heads = new int[strands.length];
    this.alphabet = target.catalog.alphabet();
  }

  /** Adds the search of a strand that starts at a piece. */
  void start(int strand, int piece) {
    long node = Node.root(strand, piece, strands[strand].partition().start(piece));
    route(0, cursor.rows(), 0, node);
  }

  /** Adds a strand's first search, widened to do the work of the next {@code head} as well. */
  void startWidened(int strand, int head) {
    heads[strand] = head;
    start(strand, 0);
  }

  /** Runs the searches to their ends, and calls {@code checkpoint} often. */
  void run(Runnable checkpoint) {
    while (straight.size + forks.size > 0) {
      checkpoint.run();
      if (straight.size >= LANES || forks.size == 0) {
        goStraight();
      } else {
        fork();
      }
    }
  }

  private void goStraight() {
    Ranges grown = straight;
    straight = batch;
    straight.size = 0;
    batch = grown;
    cursor.extend(grown);
    for (int i = 0; i < grown.size; i++) {
      if (grown.froms[i] < grown.tos[i]) {
        route(grown.froms[i], grown.tos[i], grown.states[i], grown.tags[i]);
      }
    }
  }

  private void fork() {
    batch.size = 0;
    while (batch.size < LANES && forks.size > 0) {
      int i = --forks.size;
      batch.add(forks.froms[i], forks.tos[i], forks.states[i], 0, forks.tags[i]);
    }
    cursor.branch(batch, children);
    for (int i = 0; i < children.size; i++) {
      long node = children.tags[i];
      byte wanted = target.byteAt(strands[Node.strand(node)].bytes(), Node.depth(node));
      boolean equal = target.letters.match(wanted, alphabet.decode(children.symbols[i]));
      long next = node + Node.BYTE + (equal ? 0 : Node.ERROR);
      route(children.froms[i], children.tos[i], children.states[i], next);
      if (target.slack > 0 && !equal) {
        // The text has a letter more. Skipping one that matches is never better than matching it.
        route(children.froms[i], children.tos[i], children.states[i], node + Node.ERROR);
      }
    }
    for (int i = 0; target.slack > 0 && i < batch.size; i++) {
      route(batch.froms[i], batch.tos[i], batch.states[i], batch.tags[i] + Node.BYTE + Node.ERROR);
    }
  }

  /** Takes as many letters in one step as the cursor can, up to where an error may be spent. */
  private void addStraight(long from, long to, long state, long node, Strand strand) {
    int depth = Node.depth(node);
    long following = 0;
    int more = 0;
    if (stride > 1) {
      int end = strand.partition().start(Node.search(node) + Node.errors(node) + 1);
      for (int most = Math.min(stride, end - depth) - 1; more < most; more++) {
        int[] codes = codesAt(strand, depth + 1 + more);
        if (codes.length != 1) {
          break;
        }
        following = following << Byte.SIZE | codes[0];
      }
    }
    for (long code : codesAt(strand, depth)) {
      long symbol = code << (Byte.SIZE * more) | following;
      straight.add(from, to, state, symbol, node + (1 + more) * Node.BYTE);
    }
  }

  private int[] codesAt(Strand strand, int depth) {
    return target.codes[target.byteAt(strand.bytes(), depth) & 0xFF];
  }

  /** Sends a path to where its next step is taken, or ends it as a seed. */
  private void route(long from, long to, long state, long node) {
    Strand strand = strands[Node.strand(node)];
    if (straight.size + forks.size >= target.limits.paths()) {
      findings.leaveToScan(strand.pattern());
    }
    if (!findings.spend(strand.pattern(), CostModel.STEP)) {
      return;
    }
    int depth = Node.depth(node);
    if (depth == strand.length() || to - from <= target.costs.fewRows) {
      seeds.accept(from, to, state, node);
      return;
    }
    int search = Node.search(node);
    int head = search == 0 ? heads[Node.strand(node)] : 0;
    if (Node.errors(node) >= Math.max(head, strand.partition().pieceAt(depth) - search)) {
      addStraight(from, to, state, node, strand);
    } else if (target.slack > 0
        && depth - strand.partition().start(search) >= target.costs.rareLength) {
      // From here on, most paths would be other alignments of the same true hits.
      seeds.accept(from, to, state, node);
    } else if (to - from <= target.costs.fewRowsToFork) {
      seeds.accept(from, to, state, node);
    } else {
      forks.add(from, to, state, 0, node);
    }
  }
}
