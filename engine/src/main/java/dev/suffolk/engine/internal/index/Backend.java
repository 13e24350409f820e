package dev.suffolk.engine.internal.index;

import dev.suffolk.ExportFormat;
import dev.suffolk.Hit;
import dev.suffolk.Index;
import dev.suffolk.IndexArray;
import dev.suffolk.LocateOptions;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.construct.BuildPlan;
import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.engine.internal.search.documents.Passage;
import dev.suffolk.engine.internal.search.documents.Terms;
import dev.suffolk.engine.internal.search.exact.HitMaker;
import dev.suffolk.engine.internal.search.export.Extraction;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.memory.Arena;
import dev.suffolk.tree.SuffixTree;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;

/**
 * What answers for an {@link Index}: one index, or a set of shards. Document numbers have been
 * checked. Calls come from inside the {@link CloseGuard}, unless a method says otherwise.
 */
public sealed interface Backend permits SingleIndex, ShardSet {
  byte[] name(long document);

  long length(long document);

  long count(byte[] pattern);

  long[] countAll(List<byte[]> patterns, int threads);

  Stream<Hit> locateAll(
      List<byte[]> patterns, LocateOptions options, Resources resources, HitMaker maker);

  /** Streams the documents that hold a pattern, in order. It enters the guard itself. */
  <T> Stream<T> list(byte[] pattern, boolean counted, ResultSpliterator.Maker<T> maker);

  long countDocuments(byte[] pattern, long from, long to);

  /** Returns the k documents that hold a pattern most, with their occurrences. */
  DocumentValues top(byte[] pattern, long k, Arena arena);

  /** Returns a query's best documents, with the keys of their scores. */
  DocumentValues best(Terms query, Arena arena);

  List<Passage> snippets(Terms query, long document, int context);

  /** Checks a range of a document. It enters the guard itself. */
  Extraction extraction(long document, long start, long end);

  SuffixTree suffixTree(Job job);

  void verify(Job job);

  void export(IndexArray array, ExportFormat format, OutputStream out, Job job);

  void compact(IndexTarget target, BuildPlan plan, Job job);
}
