package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.engine.internal.spi.Ranges;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.Loads;

/**
 * Thins out seeds in a stored suffix array, and hands on the rows that may still be hits.
 *
 * <p>A seed's rows are in the order of the codes that follow its string, so the rows between two
 * share whatever those two share. If that already has more errors than the search allows, none of
 * them is read. So one bisection, of eight codes at a time, stands in for all the further steps of
 * a path. Hundreds of seeds are halved together.
 */
final class RowSieve implements SeedSink {
  private static final int SEEDS = 256;

  /** Fewer rows than this have none between their ends. */
  private static final int FEWEST_ROWS = 3;

  /** Runs of unread rows, each with its seed and the words of the rows on either side. */
  private static final class Gaps {
    long[] froms = {};
    long[] tos = {};
    long[] lows = {};
    long[] highs = {};
    int[] seeds = {};
    int size;

    void clear(int room) {
      size = 0;
      if (room > seeds.length) {
        froms = new long[2 * room];
        tos = new long[2 * room];
        lows = new long[2 * room];
        highs = new long[2 * room];
        seeds = new int[2 * room];
      }
    }
  }

  private final IntArray sa;
  private final Segment text;
  private final StoredTextVerifier verifier;
  private final Ranges seeds = new Ranges(SEEDS);

  // By seed: its string's length, the strand's next codes, the top bits of those that count, and
  // how many of them may differ.
  private final int[] lengths = new int[SEEDS];
  private final long[] wanted = new long[SEEDS];
  private final long[] counted = new long[SEEDS];
  private final int[] allowed = new int[SEEDS];

  private Gaps open = new Gaps();
  private Gaps halved = new Gaps();
  private long[] words = new long[2 * SEEDS];

  RowSieve(IntArray sa, Segment text, StoredTextVerifier verifier) {
    this.sa = sa;
    this.text = text;
    this.verifier = verifier;
  }

  @Override
  public void accept(long from, long to, long state, long node) {
    Partition partition = verifier.strands[Node.strand(node)].partition();
    PackedStrand strand = verifier.packed(Node.strand(node));
    int depth = Node.depth(node);
    int end = Math.min(depth + Long.BYTES, verifier.strands[Node.strand(node)].length());
    if (to - from < FEWEST_ROWS || depth == end) {
      verifier.accept(from, to, state, node);
      return;
    }
    int seed = seeds.size;
    lengths[seed] = depth - partition.start(Node.search(node));
    wanted[seed] = strand.codesFrom(depth);
    counted[seed] = strand.definiteFrom(depth);
    allowed[seed] = partition.pieceAt(end - 1) - Node.search(node) - Node.errors(node);
    seeds.add(from, to, state, 0, node);
    if (seeds.size == SEEDS) {
      sieve();
    }
  }

  @Override
  public void finish() {
    sieve();
    verifier.finish();
  }

  private void sieve() {
    readEnds();
    while (open.size > 0) {
      Gaps gaps = open;
      open = halved;
      halved = gaps;
      open.clear(2 * gaps.size);
      readMiddles(gaps);
      halve(gaps);
    }
    seeds.size = 0;
  }

  private void readEnds() {
    for (int seed = 0; seed < seeds.size; seed++) {
      words[2 * seed] = seeds.froms[seed];
      words[2 * seed + 1] = seeds.tos[seed] - 1;
    }
    Loads.entries(sa, words, 2 * seeds.size);
    for (int i = 0; i < 2 * seeds.size; i++) {
      words[i] += lengths[i >> 1];
    }
    Loads.words(text, words, 2 * seeds.size);
    open.clear(seeds.size);
    for (int seed = 0; seed < seeds.size; seed++) {
      long first = seeds.froms[seed];
      long last = seeds.tos[seed] - 1;
      judgeRow(seed, first, words[2 * seed]);
      judgeRow(seed, last, words[2 * seed + 1]);
      judgeGap(seed, first + 1, last, words[2 * seed], words[2 * seed + 1]);
    }
  }

  private void readMiddles(Gaps gaps) {
    if (gaps.size > words.length) {
      words = new long[2 * gaps.size];
    }
    for (int i = 0; i < gaps.size; i++) {
      words[i] = (gaps.froms[i] + gaps.tos[i]) >>> 1;
    }
    Loads.entries(sa, words, gaps.size);
    for (int i = 0; i < gaps.size; i++) {
      words[i] += lengths[gaps.seeds[i]];
    }
    Loads.words(text, words, gaps.size);
  }

  private void halve(Gaps gaps) {
    for (int i = 0; i < gaps.size; i++) {
      long middle = (gaps.froms[i] + gaps.tos[i]) >>> 1;
      judgeRow(gaps.seeds[i], middle, words[i]);
      judgeGap(gaps.seeds[i], gaps.froms[i], middle, gaps.lows[i], words[i]);
      judgeGap(gaps.seeds[i], middle + 1, gaps.tos[i], words[i], gaps.highs[i]);
    }
  }

  private void judgeRow(int seed, long row, long word) {
    if (errors(seed, word, -1) <= allowed[seed]) {
      pass(seed, row, row + 1);
    }
  }

  /** Drops a gap, passes it whole or leaves it open. Only the rare passing takes a branch. */
  private void judgeGap(int seed, long from, long to, long low, long high) {
    long difference = low ^ high;
    long shared = (difference - 1) & ~difference;
    long dropped = (to - from - 1) | (allowed[seed] - errors(seed, low, shared));
    if (((counted[seed] & ~shared) | dropped >> 63) == 0) {
      pass(seed, from, to);
      return;
    }
    int i = open.size;
    open.froms[i] = from;
    open.tos[i] = to;
    open.lows[i] = low;
    open.highs[i] = high;
    open.seeds[i] = seed;
    open.size += (int) (~dropped >>> 63);
  }

  private int errors(int seed, long word, long bits) {
    return Long.bitCount(PackedStrand.nonzeroBytes(word ^ wanted[seed]) & counted[seed] & bits);
  }

  private void pass(int seed, long from, long to) {
    verifier.accept(from, to, seeds.states[seed], seeds.tags[seed]);
  }
}
