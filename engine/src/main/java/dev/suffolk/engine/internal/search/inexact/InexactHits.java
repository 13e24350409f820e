package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.Hit;
import dev.suffolk.engine.internal.collection.Boundaries;
import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.search.exact.HitMaker;
import java.util.Objects;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Turns the keys of an {@link InexactSearch} into hits, or counts them. */
public final class InexactHits extends Spliterators.AbstractSpliterator<Hit> {
  private static final int PIECE = 1024;

  private final CloseGuard guard;
  private final InexactSearch search;
  private final HitMaker maker;
  private final Hit[] ready = new Hit[PIECE];
  private int size;
  private int next;

  private InexactSearch.@Nullable Hits hits;
  private int taken;

  private @Nullable Target target;
  private long document;
  private long documentStart;
  private long documentEnd;
  private byte[] name = {};

  private InexactHits(Request request, Limits limits, HitMaker maker) {
    super(Long.MAX_VALUE, ORDERED | NONNULL | IMMUTABLE);
    this.guard = request.guard();
    this.search = new InexactSearch(request, false, limits);
    this.maker = maker;
  }

  /** Streams the hits of each pattern in turn. The stream holds no native memory. */
  public static Stream<Hit> stream(Request request, HitMaker maker) {
    return stream(request, Limits.of(request), maker);
  }

  static Stream<Hit> stream(Request request, Limits limits, HitMaker maker) {
    return StreamSupport.stream(new InexactHits(request, limits, maker), false);
  }

  /** Returns how many hits each pattern has. */
  public static long[] count(Request request) {
    return count(request, Limits.of(request));
  }

  static long[] count(Request request, Limits limits) {
    InexactSearch search = new InexactSearch(request, true, limits);
    long[] counts = new long[request.patterns().size()];
    for (InexactSearch.Hits hits; (hits = search.next()) != null; ) {
      counts[hits.pattern()] += hits.count();
    }
    return counts;
  }

  @Override
  public boolean tryAdvance(Consumer<? super Hit> action) {
    guard.requireOpen();
    if (next == size) {
      guard.run(this::refill);
    }
    if (next == size) {
      return false;
    }
    action.accept(ready[next++]);
    return true;
  }

  /** Hands on what there is before it waits for more of the search. */
  private void refill() {
    Interruption.check();
    next = 0;
    size = 0;
    if (hits == null || taken == hits.count()) {
      hits = search.next();
      taken = 0;
    }
    while (hits != null && taken < hits.count() && size < PIECE) {
      ready[size++] = hit(hits, hits.keys()[taken++]);
    }
  }

  private Hit hit(InexactSearch.Hits from, long key) {
    HitCoder coder = from.target().coder;
    long start = coder.start(key);
    if (from.target() != target || start < documentStart || start >= documentEnd) {
      enterDocument(from.target(), start);
    }
    int length = search.lengthOf(from.pattern()) + coder.excess(key);
    Objects.checkFromIndexSize(start - documentStart, length, documentEnd - documentStart);
    return maker.make(
        from.pattern(),
        from.target().firstDocument + document,
        name,
        start - documentStart,
        length,
        coder.isReverse(key),
        coder.errors(key));
  }

  private void enterDocument(Target shard, long position) {
    Boundaries boundaries = shard.catalog.boundaries();
    target = shard;
    document = boundaries.documentAt(position, document + 1);
    documentStart = boundaries.start(document);
    documentEnd = documentStart + boundaries.length(document);
    name = shard.catalog.names().get(document);
  }
}
