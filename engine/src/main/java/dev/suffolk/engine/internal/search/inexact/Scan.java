package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.spi.SearchCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds one pattern's hits in the order of the text, in bounded memory however many there are.
 *
 * <p>Where the index is worth asking, the suffix filter first marks the blocks of the text in which
 * a hit may end, and only those are read. Each round scans some slices of the text, on all threads.
 */
final class Scan {
  private final Target target;
  private final Strand[] strands;
  private final int length;
  private final long symbols;
  private final long block;

  /** A byte for each block, so that threads can mark at once. If null, all blocks are read. */
  private byte @Nullable [] marks;

  private final EditMatcher.Trend[] trends;
  private final LongList waiting = new LongList();
  private long next;
  private int slices = 1;

  Scan(Target target, byte[] pattern) {
    this.target = target;
    this.strands = target.strands(0, pattern).toArray(Strand[]::new);
    this.length = pattern.length;
    this.symbols = target.catalog.symbols();
    this.block =
        Math.max(target.limits.block(), symbols / (Long.BYTES * (long) target.limits.room()) + 1);
    this.trends = new EditMatcher.Trend[strands.length];
  }

  /** Marks the blocks, unless that turns out to cost more than the scan that it would spare. */
  void mark(double expectedHits, Workers workers, Runnable checkpoint) {
    byte[] found = new byte[(int) (symbols / block + 1)];
    int searches = target.errors + 1;
    double allowance = target.costs.scan(expectedHits) / strands.length / Math.min(2, searches);
    AtomicBoolean costly = new AtomicBoolean();
    workers.forEach(
        strands.length * searches,
        (task, worker) -> {
          Findings accounts = new Findings(1, true, Long.MAX_VALUE, 0);
          accounts.allow(0, costly.get() ? 0 : allowance, 0);
          SearchCursor cursor = target.cursor(1);
          SeedSink marker = new Marker(cursor, accounts, found, checkpoint);
          SuffixFilter filter = new SuffixFilter(target, cursor, strands, accounts, marker);
          filter.start(task / searches, task % searches);
          filter.run(checkpoint);
          marker.finish();
          costly.compareAndSet(false, accounts.isGivenUp(0));
        });
    marks = costly.get() ? null : found;
  }

  boolean hasMore() {
    return next < symbols;
  }

  double fractionDone() {
    return Math.min(1, (double) next / symbols);
  }

  /** Returns the keys of the next hits, of which there may be none. */
  long[] round(Workers workers, Runnable checkpoint) {
    Slice[] done = scanSlices(workers, checkpoint);
    for (Slice slice : done) {
      slice.settle(waiting::add);
      for (int i = 0; i < slice.hits.size(); i++) {
        waiting.add(slice.hits.get(i));
      }
    }
    long[] keys = waiting.takeSorted();
    // With edits, a hit that ends later may start earlier than one of the other strand.
    int ready = keys.length;
    long earliest = next - length - target.slack;
    while (hasMore() && ready > 0 && target.coder.start(keys[ready - 1]) > earliest) {
      waiting.add(keys[--ready]);
    }
    return ready == keys.length ? keys : Arrays.copyOf(keys, ready);
  }

  /** Does as {@link #round}, and returns only the number of hits. */
  long countRound(Workers workers, Runnable checkpoint) {
    long count = 0;
    for (Slice slice : scanSlices(workers, checkpoint)) {
      slice.settle(slice.hits::add);
      count += slice.hits.size();
    }
    return count;
  }

  /** Rounds start small, for a caller who wants few hits, and grow to what the room allows. */
  private Slice[] scanSlices(Workers workers, Runnable checkpoint) {
    List<Slice> cut = new ArrayList<>();
    while (cut.size() < slices && hasMore()) {
      long from = next;
      for (long read = 0; read < target.limits.piece() && hasMore(); next += block) {
        read += isMarked(next) ? block : 0;
      }
      cut.add(new Slice(from, next));
    }
    int most = target.limits.room() / target.limits.piece() / 4 * workers.count();
    slices = Math.min(2 * slices, Math.max(workers.count(), most));
    workers.forEach(cut.size(), (task, worker) -> cut.get(task).scan(checkpoint));
    return cut.toArray(Slice[]::new);
  }

  private boolean isMarked(long position) {
    return marks == null || marks[(int) (position / block)] != 0;
  }

  /** The hits whose last bytes lie in a range of whole blocks. */
  private final class Slice {
    final LongList hits = new LongList();

    private final long from;
    private final long to;
    private final Matcher[] matchers = new Matcher[strands.length];

    Slice(long from, long to) {
      this.from = from;
      this.to = to;
      Arrays.setAll(matchers, i -> target.matcher(strands[i], hits::add));
    }

    void scan(Runnable checkpoint) {
      TextScanner scanner = new TextScanner(target, checkpoint);
      for (long first = from, end; first < to; first = end + block) {
        end = first;
        while (end < to && isMarked(end)) {
          end += block;
        }
        if (first < end) {
          scanner.add(matchers, length, first, end);
        }
      }
      scanner.flush();
    }

    /** Passes on the hits that depended on the slices before, which have all been settled. */
    void settle(LongConsumer standing) {
      for (int i = 0; i < matchers.length; i++) {
        if (matchers[i] instanceof EditMatcher edits) {
          if (edits.doubtful() != EditMatcher.NO_HIT && trends[i] == EditMatcher.Trend.FELL) {
            standing.accept(edits.doubtful());
          }
          trends[i] = edits.trend() == EditMatcher.Trend.UNKNOWN ? trends[i] : edits.trend();
        }
      }
    }
  }

  private final class Marker extends Candidates {
    private final byte[] found;

    Marker(SearchCursor cursor, Findings accounts, byte[] found, Runnable checkpoint) {
      super(Scan.this.target, cursor, Scan.this.strands, accounts, checkpoint);
      this.found = found;
    }

    @Override
    void check(long[] starts, long[] nodes, int count) {
      for (int i = 0; i < count; i++) {
        long lastByte = starts[i] + length - 1;
        long first = Math.max(0, lastByte - target.slack) / block;
        long last = Math.min(symbols, lastByte + target.slack) / block;
        for (long place = first; place <= last; place++) {
          found[(int) place] = 1;
        }
      }
    }
  }
}
