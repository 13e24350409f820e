package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.IndexArray;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.spi.SearchCursor;
import dev.suffolk.memory.IntArray;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a list of patterns on the shards of an index, and yields the hits in order, some at a time.
 *
 * <p>A <em>group</em> of neighbouring patterns advances in lockstep on one thread. A <em>wave</em>
 * runs groups on all threads until their hits fill the room. A pattern that its group gave up is
 * scanned for when its turn comes. Every call must come from inside the index's guard.
 */
final class InexactSearch {
  private static final int GROUP_PATTERNS = Node.MOST_STRANDS / 2;
  private static final int GROUP_BYTES = 1 << 16;
  private static final int MOST_RESULTS = 1 << 17;
  private static final long[] NO_KEYS = {};

  /**
   * Hits of one pattern in one shard: their number, and their keys unless they are only counted.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Hits(int pattern, Target target, long count, long[] keys) {}

  /** What a group found of a pattern in a shard. */
  private record Result(Hits hits, Findings.State state) {}

  private final CloseGuard guard;
  private final List<Target> targets;
  private final List<byte[]> patterns;
  private final Resources resources;
  private final Limits limits;
  private final boolean counting;
  private final long limit;

  private final ArrayDeque<Result> results = new ArrayDeque<>();
  private int searched;
  private Thread caller = Thread.currentThread();
  private int pattern = -1;
  private long wanted;
  private @Nullable Scan scan;
  private @Nullable Target scanned;

  InexactSearch(Request request, boolean counting, Limits limits) {
    request.check();
    this.guard = request.guard();
    this.patterns = request.patterns();
    this.resources = request.resources();
    this.limits = limits;
    this.counting = counting;
    this.limit = request.options().limit();
    this.targets =
        request.shards().stream()
            .map(one -> new Target(one, request.options(), limits, this::stopIfAsked))
            .toList();
  }

  int lengthOf(int number) {
    return patterns.get(number).length;
  }

  /** Returns the next hits, of which there is at least one, or null after the last. */
  @Nullable Hits next() {
    caller = Thread.currentThread();
    while (true) {
      Hits hits;
      if (scan != null && scan.hasMore() && wanted > 0) {
        hits = scanOn(scan, Objects.requireNonNull(scanned));
      } else if (!results.isEmpty()) {
        hits = open(results.remove());
      } else if (searched < patterns.size()) {
        runWave();
        continue;
      } else {
        return null;
      }
      long count = Math.min(wanted, hits.count);
      wanted -= count;
      if (count > 0) {
        return new Hits(pattern, hits.target, count, hits.keys);
      }
    }
  }

  private void stopIfAsked() {
    if (caller.isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  private Hits open(Result result) {
    Hits hits = result.hits;
    scan = null;
    if (hits.pattern != pattern) {
      pattern = hits.pattern;
      wanted = limit;
    }
    if (result.state != Findings.State.CROWDED && result.state != Findings.State.COSTLY) {
      return hits;
    }
    scanned = hits.target;
    scan = new Scan(hits.target, patterns.get(pattern));
    if (result.state == Findings.State.CROWDED && wanted > 0) {
      try (Workers workers = new Workers(resources.threads())) {
        scan.mark((double) hits.count, workers, guard.checkpoint());
      }
    }
    return new Hits(pattern, hits.target, 0, NO_KEYS);
  }

  /** Scans until there are hits to hand on. Counted ones can wait until there are enough. */
  private Hits scanOn(Scan running, Target target) {
    long[] keys = NO_KEYS;
    long count = 0;
    Runnable checkpoint = guard.checkpoint();
    try (Workers workers = new Workers(resources.threads())) {
      while (running.hasMore() && keys.length == 0 && count < wanted) {
        if (counting) {
          count += running.countRound(workers, checkpoint);
        } else {
          keys = running.round(workers, checkpoint);
        }
        resources.listener().progress((pattern + running.fractionDone()) / patterns.size());
      }
    }
    return new Hits(pattern, target, count + keys.length, keys);
  }

  private void runWave() {
    int[] starts = cutGroups();
    int groups = starts.length - 1;
    AtomicReferenceArray<List<Result>> found = new AtomicReferenceArray<>(groups);
    AtomicInteger claimed = new AtomicInteger();
    AtomicLong held = new AtomicLong();
    Runnable checkpoint = guard.checkpoint();
    try (Workers workers = new Workers(Math.min(resources.threads(), groups))) {
      long room = (long) limits.room() * workers.count();
      workers.forEach(
          workers.count(),
          (task, worker) -> {
            for (int group; held.get() < room && (group = claimed.getAndIncrement()) < groups; ) {
              found.set(group, search(starts[group], starts[group + 1], held, checkpoint));
              if (worker == 0) {
                resources.listener().progress((double) starts[group] / patterns.size());
              }
            }
          });
    }
    int done = Math.min(groups, claimed.get());
    for (int group = 0; group < done; group++) {
      results.addAll(found.get(group));
    }
    searched = starts[done];
  }

  /** Returns the first pattern of each group of the next wave, and then the end of the last. */
  private int[] cutGroups() {
    int end = (int) Math.min(patterns.size(), searched + 1L + MOST_RESULTS / targets.size());
    IntStream.Builder starts = IntStream.builder().add(searched);
    for (int first = searched, next = first; first < end; first = next) {
      for (long bytes = 0; next < end && next - first < GROUP_PATTERNS && bytes < GROUP_BYTES; ) {
        bytes += lengthOf(next++);
      }
      starts.add(next);
    }
    return starts.build().toArray();
  }

  /** Returns a group's results by pattern and then by shard, and adds its hits to those held. */
  private List<Result> search(int from, int to, AtomicLong held, Runnable checkpoint) {
    List<Result> found = new ArrayList<>();
    long room = limits.room();
    for (Target target : targets) {
      Findings findings = new Findings(to - from, counting, limit, room);
      search(target, patterns.subList(from, to), findings, checkpoint);
      for (int i = 0; i < to - from; i++) {
        boolean givenUp = findings.isGivenUp(i);
        if (givenUp || findings.count(i) > 0) {
          long[] keys = givenUp ? NO_KEYS : findings.takeKeys(i);
          room -= keys.length;
          Hits hits = new Hits(from + i, target, findings.count(i), keys);
          found.add(new Result(hits, findings.state(i)));
        }
      }
    }
    held.addAndGet(limits.room() - room);
    found.sort(Comparator.comparingInt(result -> result.hits.pattern));
    return found;
  }

  private static void search(
      Target target, List<byte[]> group, Findings findings, Runnable checkpoint) {
    List<Strand> all = new ArrayList<>();
    for (int i = 0; i < group.size(); i++) {
      List<Strand> own = target.strands(i, group.get(i));
      Partition partition = own.get(0).partition();
      findings.allow(i, target.costs.scan(partition.hits), partition.cost * own.size());
      all.addAll(own);
    }
    Strand[] strands = all.toArray(Strand[]::new);
    SearchCursor cursor = target.cursor(group.size());
    if (target.slack == 0 && target.growsLeft) {
      new RowVerifier(target, cursor, strands, findings, checkpoint).search();
      return;
    }
    IntArray sa = target.kind.storedArray(IndexArray.SA);
    SeedSink verifier =
        target.slack == 0 && target.text != null && sa != null
            ? new RowSieve(
                sa,
                target.text,
                new StoredTextVerifier(target, cursor, strands, findings, checkpoint))
            : new WindowVerifier(target, cursor, strands, findings, checkpoint);
    SuffixFilter filter = new SuffixFilter(target, cursor, strands, findings, verifier);
    for (int strand = 0; strand < strands.length; strand++) {
      for (int piece = 0; piece <= target.errors; piece++) {
        filter.start(strand, piece);
      }
    }
    filter.run(checkpoint);
    verifier.finish();
  }
}
