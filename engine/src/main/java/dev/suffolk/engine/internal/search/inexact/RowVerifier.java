package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.engine.internal.collection.Boundaries;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.SearchCursor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Turns the seeds of a search with mismatches into hits, where the cursor grows to the left and the
 * text is costly to read.
 *
 * <p>Every search ends at the strand's first byte, so a row is one possible hit, whichever seeds
 * hold it. The first search's seeds span the whole strand, and are hits as they stand. The other
 * rows are in the order of what follows, so the rows between two share whatever those two share:
 * bisection settles a run of equal or hopeless rows by reading its ends.
 *
 * <p>In a repeat, the later searches leave far more candidates than hits. So they run first, and
 * where their rows would cost more than that, the first search is widened to stand in for them.
 */
final class RowVerifier implements SeedSink {
  /** The room of a seed or a probe, in entries of a list. */
  private static final int OBJECT_ENTRIES = 8;

  private static final int MOST_SPANS_A_ROUND = 1024;

  private static final Comparator<Seed> OUTER_FIRST =
      Comparator.comparingInt(Seed::strand)
          .thenComparingLong(Seed::from)
          .thenComparingLong(seed -> -seed.to())
          .thenComparing(Seed::whole);

  private record Seed(int strand, long from, long to, long state, int search) {
    boolean whole() {
      return search == 0;
    }
  }

  /** One of a seed's rows, with as much of its suffix as the strand is long. */
  private static final class Probe {
    final int strand;
    final Matches seed;
    final long row;
    byte[] text = {};

    Probe(int strand, Matches seed, long row) {
      this.strand = strand;
      this.seed = seed;
      this.row = row;
    }
  }

  /** The rows strictly between two probes. */
  private record Span(Probe low, Probe high) {}

  private final Target target;
  private final SearchCursor cursor;
  private final Strand[] strands;
  private final Findings findings;
  private final Runnable checkpoint;
  private final PositionPool hits;
  private final PositionPool probed;
  private final List<Seed> seeds = new ArrayList<>();

  /** By strand, whether any seeds remain to be verified. */
  private final boolean[] unsettled;

  private final List<Probe> probes = new ArrayList<>();
  private final ArrayDeque<Span> spans = new ArrayDeque<>();

  RowVerifier(
      Target target,
      SearchCursor cursor,
      Strand[] strands,
      Findings findings,
      Runnable checkpoint) {
    this.target = target;
    this.cursor = cursor;
    this.strands = strands;
    this.findings = findings;
    this.checkpoint = checkpoint;
    this.unsettled = new boolean[strands.length];
    this.hits = new PositionPool(target, this::store);
    this.probed = new PositionPool(target, this::read);
  }

  /** Finds all hits of the strands. */
  void search() {
    SuffixFilter filter = new SuffixFilter(target, cursor, strands, findings, this);
    for (int strand = 0; strand < strands.length; strand++) {
      for (int piece = 1; piece <= target.errors; piece++) {
        filter.start(strand, piece);
      }
    }
    filter.run(checkpoint);
    int[] heads = chooseHeads();
    seeds.removeIf(seed -> seed.search <= heads[seed.strand]);
    seeds.forEach(seed -> unsettled[seed.strand] = true);
    for (int strand = 0; strand < strands.length; strand++) {
      filter.startWidened(strand, heads[strand]);
    }
    filter.run(checkpoint);
    finish();
  }

  /** Returns for each strand how many searches the first should stand in for. */
  private int[] chooseHeads() {
    int choices = strands[0].partition().headCosts.length;
    long[][] rows = new long[strands.length][choices];
    for (Seed seed : seeds) {
      if (seed.search < choices) {
        rows[seed.strand][seed.search] += seed.to - seed.from;
      }
    }
    int[] heads = new int[strands.length];
    for (int strand = 0; strand < strands.length; strand++) {
      double[] costs = strands[strand].partition().headCosts;
      double row = target.costs.candidate(strands[strand].length());
      double spared = 0;
      double least = costs[0];
      for (int head = 1; head < choices; head++) {
        spared += row * (double) rows[strand][head];
        if (costs[head] - spared < least) {
          least = costs[head] - spared;
          heads[strand] = head;
        }
      }
    }
    return heads;
  }

  @Override
  public void accept(long from, long to, long state, long node) {
    int strand = Node.strand(node);
    boolean whole = Node.search(node) == 0;
    if (whole) {
      addHits(strand, cursor.matches(from, to, state), 0, to - from, Node.errors(node));
    }
    if ((!whole || unsettled[strand]) && findings.hold(strands[strand].pattern(), OBJECT_ENTRIES)) {
      seeds.add(new Seed(strand, from, to, state, Node.search(node)));
    }
  }

  @Override
  public void finish() {
    seeds.removeIf(seed -> !findings.isOpen(strands[seed.strand].pattern()));
    seeds.sort(OUTER_FIRST);
    // Two seeds are disjoint, or one holds the other.
    for (int i = 0; i < seeds.size(); ) {
      Seed outer = seeds.get(i++);
      Matches rows = cursor.matches(outer.from, outer.to, outer.state);
      long next = outer.whole() ? outer.to : outer.from;
      for (; i < seeds.size() && holds(outer, seeds.get(i)); i++) {
        if (seeds.get(i).whole()) {
          open(outer.strand, rows, next - outer.from, seeds.get(i).from - outer.from);
          next = seeds.get(i).to;
        }
      }
      open(outer.strand, rows, next - outer.from, outer.to - outer.from);
    }
    while (!probes.isEmpty() || !spans.isEmpty()) {
      bisect();
    }
    hits.flush();
  }

  private static boolean holds(Seed outer, Seed other) {
    return other.strand == outer.strand && other.from < outer.to;
  }

  private void open(int strand, Matches seed, long from, long to) {
    if (from < to) {
      Probe low = probe(strand, seed, from);
      if (from + 1 < to) {
        spans.push(new Span(low, probe(strand, seed, to - 1)));
      }
    }
  }

  private Probe probe(int strand, Matches seed, long row) {
    Probe probe = new Probe(strand, seed, row);
    findings.spend(strands[strand].pattern(), target.costs.candidate(strands[strand].length()));
    probes.add(probe);
    return probe;
  }

  /** Reads the new probes, and then settles or halves the latest spans. */
  private void bisect() {
    for (int i = 0; i < probes.size(); i++) {
      probed.add(probes.get(i).seed, probes.get(i).row, 1, i);
    }
    probed.flush();
    probes.clear();
    List<Span> halves = new ArrayList<>();
    while (!spans.isEmpty() && halves.size() < MOST_SPANS_A_ROUND) {
      Span span = spans.pop();
      Probe low = span.low;
      Strand strand = strands[low.strand];
      long between = span.high.row - low.row - 1;
      if (between == 0 || !findings.isOpen(strand.pattern())) {
        continue;
      }
      int differs = Arrays.mismatch(low.text, span.high.text);
      int shared = differs < 0 ? low.text.length : differs;
      int errors = errors(strand, low.text, shared);
      if (errors <= target.errors && shared == strand.length()) {
        addHits(low.strand, low.seed, low.row + 1, between, errors);
      } else if (errors <= target.errors && differs >= 0) {
        Probe middle = probe(low.strand, low.seed, low.row + 1 + between / 2);
        halves.add(new Span(low, middle));
        halves.add(new Span(middle, span.high));
      }
    }
    halves.forEach(spans::push);
  }

  private void read(long[] positions, long[] places, int count) {
    checkpoint.run();
    Boundaries boundaries = target.catalog.boundaries();
    byte[][] texts = new byte[count][];
    for (int i = 0; i < count; i++) {
      Probe probe = probes.get((int) places[i]);
      long end = boundaries.start(boundaries.documentAt(positions[i], 0) + 1) - 1;
      long length = Math.min(strands[probe.strand].length(), end - positions[i]);
      probe.text = new byte[(int) Math.max(0, length)];
      texts[i] = probe.text;
    }
    target.kind.extractAll(positions, texts);
    for (int i = 0; i < count; i++) {
      Strand strand = strands[probes.get((int) places[i]).strand];
      int errors = errors(strand, texts[i], texts[i].length);
      if (errors <= target.errors && texts[i].length == strand.length()) {
        findings.add(strand.pattern(), target.coder.key(positions[i], 0, strand.reverse(), errors));
      }
    }
  }

  private int errors(Strand strand, byte[] text, int length) {
    int errors = 0;
    for (int i = 0; i < length; i++) {
      errors += target.letters.match(strand.bytes()[i], text[i]) ? 0 : 1;
    }
    return errors;
  }

  private void addHits(int strand, Matches seed, long first, long count, int errors) {
    long wanted = findings.claim(strands[strand].pattern(), count);
    hits.add(seed, first, wanted, Node.root(strand, 0, 0) + errors * Node.ERROR);
  }

  private void store(long[] positions, long[] nodes, int count) {
    checkpoint.run();
    for (int i = 0; i < count; i++) {
      Strand strand = strands[Node.strand(nodes[i])];
      long key = target.coder.key(positions[i], 0, strand.reverse(), Node.errors(nodes[i]));
      findings.store(strand.pattern(), key);
    }
  }
}
