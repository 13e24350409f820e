package dev.suffolk.engine.internal.index;

import dev.suffolk.Hit;
import dev.suffolk.LocateOptions;
import dev.suffolk.Match;
import dev.suffolk.MatchOptions;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.engine.internal.score.TopK;
import dev.suffolk.engine.internal.search.exact.HitKeys;
import dev.suffolk.engine.internal.search.exact.HitMaker;
import dev.suffolk.engine.internal.search.exact.PatternSearch;
import dev.suffolk.engine.internal.search.exact.Shard;
import dev.suffolk.engine.internal.search.inexact.AlignedHits;
import dev.suffolk.engine.internal.search.inexact.InexactHits;
import dev.suffolk.engine.internal.search.inexact.Request;
import dev.suffolk.engine.internal.search.matches.MatchSpliterator;
import dev.suffolk.engine.internal.search.matches.QueryText;
import dev.suffolk.memory.Arena;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The queries that take {@link LocateOptions} or {@link MatchOptions}. It sends each to exact
 * search, to inexact search or to the search for matches. Calls enter the guard themselves.
 */
public final class PatternQueries {
  private final CloseGuard guard;
  private final Backend backend;
  private final List<Shard> shards;
  private final HitMaker maker;
  private final AlignedHits.Maker aligner;

  public PatternQueries(
      CloseGuard guard,
      Backend backend,
      List<Shard> shards,
      HitMaker maker,
      AlignedHits.Maker aligner) {
    this.guard = guard;
    this.backend = backend;
    this.maker = maker;
    this.aligner = aligner;
    this.shards = shards;
  }

  public long[] count(List<byte[]> patterns, LocateOptions options, Resources resources) {
    Request request = new Request(guard, shards, patterns, options, resources);
    return guard.call(() -> request.isExact() ? countExact(request) : InexactHits.count(request));
  }

  public Stream<Hit> locate(List<byte[]> patterns, LocateOptions options, Resources resources) {
    Request request = new Request(guard, shards, patterns, options, resources);
    Stream<Hit> hits =
        guard.call(
            () ->
                request.isExact()
                    ? backend.locateAll(patterns, options, resources, maker)
                    : InexactHits.stream(request.withCopies(), maker));
    return options.alignments() ? AlignedHits.stream(request.withCopies(), hits, aligner) : hits;
  }

  /** Streams the documents that have hits, in order, each with their number. */
  public <T> Stream<T> list(
      byte[] pattern, LocateOptions options, Resources resources, ResultSpliterator.Maker<T> made) {
    if (isPlain(options)) {
      return backend.list(pattern, true, made);
    }
    Stream<Hit> hits = locate(List.of(pattern), options.withAlignments(false), resources);
    return StreamSupport.stream(new Tallies<>(hits.iterator(), made), false).onClose(hits::close);
  }

  /** Returns the k documents with the most hits. */
  public DocumentValues top(
      byte[] pattern, long k, LocateOptions options, Resources resources, Arena arena) {
    if (isPlain(options)) {
      return guard.call(() -> backend.top(pattern, k, arena));
    }
    long documents = shards.stream().mapToLong(shard -> shard.index().catalog().documents()).sum();
    TopK best = new TopK(arena, k, documents);
    try (Stream<long[]> all =
        list(pattern, options, resources, (one, hits) -> new long[] {one, hits})) {
      all.forEachOrdered(tally -> best.offer(tally[1], tally[0]));
    }
    return best.finish();
  }

  public Stream<Match> match(
      List<QueryText> texts,
      MatchOptions options,
      Resources resources,
      MatchSpliterator.Maker made) {
    return MatchSpliterator.stream(guard, shards, texts, options, resources, made);
  }

  private static boolean isPlain(LocateOptions options) {
    return options.mismatches() + options.edits() == 0
        && !options.iupac()
        && !options.bothStrands()
        && options.limit() == Long.MAX_VALUE;
  }

  private long[] countExact(Request request) {
    long[] counts = new long[request.patterns().size()];
    for (Shard shard : shards) {
      HitKeys[] hits =
          new PatternSearch(shard.index().kind(), shard.index().catalog().alphabet())
              .selectHits(request.patterns(), request.options(), request.resources().threads());
      for (int i = 0; i < counts.length; i++) {
        counts[i] = Math.min(request.options().limit(), counts[i] + hits[i].count());
      }
    }
    return counts;
  }

  /** Counts the hits of one document after another. */
  private final class Tallies<T> extends Spliterators.AbstractSpliterator<T> {
    private static final long NONE = -1;

    private final Iterator<Hit> hits;
    private final ResultSpliterator.Maker<T> made;

    /** The document of a hit that has been read and not counted. */
    private long following = NONE;

    Tallies(Iterator<Hit> hits, ResultSpliterator.Maker<T> made) {
      super(Long.MAX_VALUE, ORDERED | NONNULL | IMMUTABLE);
      this.hits = hits;
      this.made = made;
    }

    @Override
    public boolean tryAdvance(Consumer<? super T> action) {
      long document = following == NONE ? nextDocument() : following;
      if (document == NONE) {
        return false;
      }
      long count = 1;
      while ((following = nextDocument()) == document) {
        count++;
      }
      long occurrences = count;
      action.accept(guard.call(() -> made.make(document, occurrences)));
      return true;
    }

    private long nextDocument() {
      return hits.hasNext() ? hits.next().document() : NONE;
    }
  }
}
