package dev.suffolk.engine.internal.index;

import dev.suffolk.ExportFormat;
import dev.suffolk.Hit;
import dev.suffolk.IndexArray;
import dev.suffolk.LocateOptions;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.construct.BuildPlan;
import dev.suffolk.engine.internal.construct.Compaction;
import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.score.Bm25;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.engine.internal.score.Search;
import dev.suffolk.engine.internal.search.documents.Passage;
import dev.suffolk.engine.internal.search.documents.Terms;
import dev.suffolk.engine.internal.search.exact.HitKeys;
import dev.suffolk.engine.internal.search.exact.HitMaker;
import dev.suffolk.engine.internal.search.exact.HitQueue;
import dev.suffolk.engine.internal.search.exact.HitSpliterator;
import dev.suffolk.engine.internal.search.exact.PatternSearch;
import dev.suffolk.engine.internal.search.export.ArrayExport;
import dev.suffolk.engine.internal.search.export.Extraction;
import dev.suffolk.engine.internal.search.tree.IntervalTree;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.tree.SuffixTree;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** An index with arrays of its own. It also serves as a shard, in its own document numbers. */
public final class SingleIndex implements Backend {
  private final CloseGuard guard;
  private final StoredIndex stored;
  private final Catalog catalog;
  private final IndexReader kind;
  private final PatternSearch search;
  private final Retrieval retrieval;

  /** Takes the folder that the user named, which for a shard is that of its set. */
  public SingleIndex(CloseGuard guard, OpenIndex index, Path folder) {
    this.guard = guard;
    this.stored = index.stored();
    this.catalog = index.catalog();
    this.kind = index.kind();
    this.search = new PatternSearch(kind, catalog.alphabet());
    this.retrieval = new Retrieval(index, folder);
  }

  @Override
  public byte[] name(long document) {
    return catalog.names().get(document);
  }

  @Override
  public long length(long document) {
    return catalog.boundaries().length(document);
  }

  @Override
  public long count(byte[] pattern) {
    return search.find(pattern).count();
  }

  @Override
  public long[] countAll(List<byte[]> patterns, int threads) {
    return Arrays.stream(search.findAll(patterns, threads)).mapToLong(Matches::count).toArray();
  }

  @Override
  public Stream<Hit> locateAll(
      List<byte[]> patterns, LocateOptions options, Resources resources, HitMaker maker) {
    HitKeys[] hits = search.selectHits(patterns, options, resources.threads());
    return HitSpliterator.stream(
        guard, maker, catalog, new HitQueue(guard, hits, catalog.symbols(), resources));
  }

  @Override
  public <T> Stream<T> list(byte[] pattern, boolean counted, ResultSpliterator.Maker<T> maker) {
    return ResultSpliterator.stream(
        guard,
        arena -> counted ? retrieval.list(pattern, arena) : retrieval.listUncounted(pattern, arena),
        maker);
  }

  @Override
  public long countDocuments(byte[] pattern, long from, long to) {
    return retrieval.count(pattern, from, to);
  }

  @Override
  public DocumentValues top(byte[] pattern, long k, Arena arena) {
    return retrieval.top(pattern, k, arena);
  }

  @Override
  public DocumentValues best(Terms query, Arena arena) {
    try (Arena scratch = new Arena()) {
      Search found = search(query, scratch);
      Bm25 scoring =
          new Bm25(catalog.documents(), found.totalLength(), found.documentFrequencies());
      return found.top(scoring, query.top(), arena);
    }
  }

  Search search(Terms query, Arena scratch) {
    return retrieval.search(query, scratch);
  }

  @Override
  public List<Passage> snippets(Terms query, long document, int context) {
    return retrieval.snippets(query, document, context);
  }

  @Override
  public Extraction extraction(long document, long start, long end) {
    return new Extraction(guard, catalog, kind, document, start, end);
  }

  @Override
  public SuffixTree suffixTree(Job job) {
    return IntervalTree.of(guard, stored.folder(), catalog, kind, job);
  }

  @Override
  public void verify(Job job) {
    Verification.run(new OpenIndex(stored, catalog, kind), Kinds.partsOf(stored), job);
  }

  @Override
  public void export(IndexArray array, ExportFormat format, OutputStream out, Job job) {
    ArrayExport.write(catalog, kind, array, format, out, job);
  }

  @Override
  public void compact(IndexTarget target, BuildPlan plan, Job job) {
    Compaction.run(new OpenIndex(stored, catalog, kind), plan, target, job);
  }
}
