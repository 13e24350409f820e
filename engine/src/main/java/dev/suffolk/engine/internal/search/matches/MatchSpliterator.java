package dev.suffolk.engine.internal.search.matches;

import dev.suffolk.Match;
import dev.suffolk.MatchOptions;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.search.exact.Shard;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The super-maximal exact matches of some queries, in order, in memory that follows the longest
 * match and not the longest query.
 *
 * <p>A long query is cut into overlapping {@link Window windows}, and a wave of them is matched on
 * all threads. A window's match is one of the whole query unless it touches a cut. The
 * <em>frontier</em> is the first start that isn't settled. Where a match is too long for any
 * window, ever longer ones from the frontier bridge the gap.
 */
public final class MatchSpliterator extends Spliterators.AbstractSpliterator<Match> {
  private static final int STRIDE = 1 << 13;
  private static final int GROUP_WINDOWS = 256;

  // In strides.
  private static final int GROUP_SIZE = 16;
  private static final int WAVE_SIZE = 1024;

  /** Makes the caller's value for a match, so that the public type needs no public constructor. */
  @FunctionalInterface
  public interface Maker {
    Match make(int query, int start, int end, long occurrences);
  }

  private final CloseGuard guard;
  private final List<ShardMatcher> matchers;
  private final List<QueryText> queries;
  private final Resources resources;
  private final Maker maker;
  private final int minLength;
  private int stride = STRIDE;

  private final ArrayDeque<Window> wave = new ArrayDeque<>();
  private final ArrayDeque<Match> ready = new ArrayDeque<>();
  private int groups = 1;

  // Where the next window is cut.
  private int cutQuery;
  private long cutOffset;

  private int query = -1;
  private int frontier;

  MatchSpliterator(
      CloseGuard guard,
      List<Shard> shards,
      List<QueryText> queries,
      MatchOptions options,
      Resources resources,
      Maker maker) {
    super(Long.MAX_VALUE, ORDERED | NONNULL | IMMUTABLE);
    shards.get(0).requireEveryPosition("maximal matches");
    this.guard = guard;
    this.matchers = shards.stream().map(shard -> new ShardMatcher(shard, options)).toList();
    this.queries = queries;
    this.resources = resources;
    this.maker = maker;
    this.minLength = options.minLength();
  }

  public static Stream<Match> stream(
      CloseGuard guard,
      List<Shard> shards,
      List<QueryText> queries,
      MatchOptions options,
      Resources resources,
      Maker maker) {
    return StreamSupport.stream(
        guard.call(() -> new MatchSpliterator(guard, shards, queries, options, resources, maker)),
        false);
  }

  /** Sets the distance between windows, so that tests can cut short queries. */
  MatchSpliterator withStride(int bytes) {
    stride = bytes;
    return this;
  }

  @Override
  public boolean tryAdvance(Consumer<? super Match> action) {
    guard.requireOpen();
    while (ready.isEmpty()) {
      if (wave.isEmpty() && cutQuery == queries.size()) {
        return false;
      }
      if (wave.isEmpty()) {
        guard.run(this::runWave);
      } else {
        takeWindow();
      }
    }
    action.accept(ready.remove());
    return true;
  }

  private void takeWindow() {
    Window window = wave.element();
    if (window.query != query) {
      query = window.query;
      frontier = 0;
    }
    if (window.from == 0 || window.from < frontier) {
      settle(wave.remove());
      return;
    }
    int from = Math.max(0, frontier - 1);
    for (long length = 2L * (window.to - from); from == Math.max(0, frontier - 1); length *= 2) {
      Window bridge =
          new Window(
              query, window.bytes, from, (int) Math.min(window.bytes.length(), from + length));
      guard.run(() -> match(List.of(bridge), guard.checkpoint()));
      settle(bridge);
      if (frontier > window.from) {
        return;
      }
    }
  }

  /** Takes the matches from the frontier on, of a window that starts before it. */
  private void settle(Window window) {
    boolean isLast = window.to == window.bytes.length();
    int settled = isLast ? window.to : window.to - minLength + 1;
    MatchList matches = window.matches;
    for (int i = 0; i < matches.size(); i++) {
      int start = window.from + matches.start(i);
      int end = window.from + matches.end(i);
      if (end == window.to && !isLast) {
        settled = start;
      } else if (start >= frontier) {
        ready.add(maker.make(query, start, end, matches.count(i)));
      }
    }
    frontier = Math.max(frontier, settled);
  }

  /** Waves start small, for a caller who wants few matches. */
  private void runWave() {
    List<List<Window>> cut = new ArrayList<>();
    while (cut.size() < groups && cutQuery < queries.size()) {
      cut.add(cutGroup());
    }
    groups = Math.min(4 * groups, Math.max(WAVE_SIZE / GROUP_SIZE, 2 * resources.threads()));
    Runnable checkpoint = guard.checkpoint();
    try (Workers workers = new Workers(Math.min(resources.threads(), cut.size()))) {
      workers.forEach(cut.size(), (group, worker) -> match(cut.get(group), checkpoint));
    }
    cut.forEach(wave::addAll);
    double ofQuery = cutOffset == 0 ? 0 : (double) cutOffset / queries.get(cutQuery).length();
    resources.listener().progress((cutQuery + ofQuery) / queries.size());
  }

  private List<Window> cutGroup() {
    List<Window> group = new ArrayList<>();
    long bytes = 0;
    while (cutQuery < queries.size()
        && group.size() < GROUP_WINDOWS
        && bytes < (long) GROUP_SIZE * stride) {
      QueryText whole = queries.get(cutQuery);
      // A bridge may have gone past the cut.
      long from = cutQuery == query ? Math.max(cutOffset, frontier - 1) : cutOffset;
      long step = Math.max(stride, minLength);
      int to = (int) Math.min(whole.length(), from + step + step / 4 + minLength);
      if (to - from >= minLength || from > 0) {
        group.add(new Window(cutQuery, whole, (int) from, to));
        bytes += to - from;
      }
      cutOffset = to == whole.length() ? 0 : from + step;
      cutQuery += to == whole.length() ? 1 : 0;
    }
    return group;
  }

  private void match(List<Window> windows, Runnable checkpoint) {
    for (ShardMatcher matcher : matchers) {
      matcher.match(windows, checkpoint);
    }
  }
}
