package dev.suffolk.engine.internal.index;

import dev.suffolk.ExportFormat;
import dev.suffolk.Hit;
import dev.suffolk.IndexArray;
import dev.suffolk.LocateOptions;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.construct.BuildPlan;
import dev.suffolk.engine.internal.index.shardset.PendingShardSet;
import dev.suffolk.engine.internal.index.shardset.ShardProgress;
import dev.suffolk.engine.internal.index.shardset.ShardTable;
import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.score.Bm25;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.engine.internal.score.Search;
import dev.suffolk.engine.internal.score.TopK;
import dev.suffolk.engine.internal.search.documents.Passage;
import dev.suffolk.engine.internal.search.documents.Terms;
import dev.suffolk.engine.internal.search.exact.HitMaker;
import dev.suffolk.engine.internal.search.export.ArrayExport;
import dev.suffolk.engine.internal.search.export.Extraction;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.memory.Arena;
import dev.suffolk.tree.SuffixTree;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Shards that answer as one index of all their documents would. It asks them in turn. */
public final class ShardSet implements Backend {
  private final CloseGuard guard;
  private final ShardTable table;
  private final List<OpenIndex> files;
  private final Path folder;
  private final List<SingleIndex> shards = new ArrayList<>();

  public ShardSet(CloseGuard guard, ShardTable table, List<OpenIndex> files, Path folder) {
    this.guard = guard;
    this.table = table;
    this.files = files;
    this.folder = folder;
    for (OpenIndex shard : files) {
      shards.add(new SingleIndex(guard, shard, folder));
      shard.release();
    }
  }

  @Override
  public byte[] name(long document) {
    int place = table.shardOf(document);
    return shards.get(place).name(document - first(place));
  }

  @Override
  public long length(long document) {
    int place = table.shardOf(document);
    return shards.get(place).length(document - first(place));
  }

  @Override
  public long count(byte[] pattern) {
    long count = 0;
    for (SingleIndex shard : shards) {
      count += shard.count(pattern);
    }
    return count;
  }

  @Override
  public long[] countAll(List<byte[]> patterns, int threads) {
    long[] sums = new long[patterns.size()];
    for (SingleIndex shard : shards) {
      add(shard.countAll(patterns, threads), sums);
    }
    return sums;
  }

  @Override
  public Stream<Hit> locateAll(
      List<byte[]> patterns, LocateOptions options, Resources resources, HitMaker maker) {
    return new ShardSetHits(guard, table, files, patterns, options, resources, maker).stream();
  }

  @Override
  public <T> Stream<T> list(byte[] pattern, boolean counted, ResultSpliterator.Maker<T> maker) {
    byte[] kept = pattern.clone();
    return ChainSpliterator.stream(
        shards.size(),
        place ->
            shards
                .get(place)
                .list(
                    kept,
                    counted,
                    (document, value) -> maker.make(first(place) + document, value)));
  }

  @Override
  public long countDocuments(byte[] pattern, long from, long to) {
    long count = 0;
    for (int place = table.shardOf(from), last = table.shardOf(to); place <= last; place++) {
      long start = Math.max(0, from - first(place));
      long end = Math.min(table.rows().get(place).documents(), to - first(place));
      count += shards.get(place).countDocuments(pattern, start, end);
    }
    return count;
  }

  @Override
  public DocumentValues top(byte[] pattern, long k, Arena arena) {
    return bestOfAll(
        Math.min(k, count(pattern)),
        (place, scratch) -> shards.get(place).top(pattern, k, scratch),
        arena);
  }

  @Override
  public DocumentValues best(Terms query, Arena arena) {
    try (Arena lists = new Arena()) {
      List<Search> searches = shards.stream().map(shard -> shard.search(query, lists)).toList();
      long[] holders = searches.get(0).documentFrequencies();
      for (Search search : searches.subList(1, searches.size())) {
        add(search.documentFrequencies(), holders);
      }
      long totalLength = searches.stream().mapToLong(Search::totalLength).sum();
      Bm25 scoring = new Bm25(table.documents(), totalLength, holders);
      return bestOfAll(
          Math.min(query.top(), Arrays.stream(holders).sum()),
          (place, scratch) -> searches.get(place).top(scoring, query.top(), scratch),
          arena);
    }
  }

  @Override
  public List<Passage> snippets(Terms query, long document, int context) {
    int place = table.shardOf(document);
    return shards.get(place).snippets(query, document - first(place), context);
  }

  @Override
  public Extraction extraction(long document, long start, long end) {
    int place = table.shardOf(document);
    return shards.get(place).extraction(document - first(place), start, end);
  }

  @Override
  public SuffixTree suffixTree(Job job) {
    throw lacks("suffix tree");
  }

  @Override
  public void verify(Job job) {
    forEachShard(job, (place, shardJob) -> shards.get(place).verify(shardJob));
  }

  @Override
  public void export(IndexArray array, ExportFormat format, OutputStream out, Job job) {
    if (array != IndexArray.TEXT) {
      throw lacks("'" + Catalog.fileOf(array) + "'");
    }
    ArrayExport.requireBytesWillDo(table.alphabet(), format);
    // Damage to the last shard must show before the first is written.
    forEachShard(job, (place, shardJob) -> verifyText(files.get(place), shardJob));
    forEachShard(
        job,
        (place, shardJob) -> {
          long symbols = table.rows().get(place).symbols();
          OutputStream cut = place + 1 < shards.size() ? new FirstBytes(out, symbols - 1) : out;
          shards.get(place).export(array, format, cut, shardJob);
        });
  }

  @Override
  public void compact(IndexTarget target, BuildPlan plan, Job job) {
    try (PendingShardSet copy = new PendingShardSet(target)) {
      forEachShard(
          job,
          (place, shardJob) -> {
            shards.get(place).compact(copy.next(), plan, shardJob);
            copy.keep();
          });
      copy.commit(table.shardSize());
    }
  }

  private long first(int place) {
    return table.rows().get(place).firstDocument();
  }

  /** Each of the best k of all is among the best k of its shard. */
  private DocumentValues bestOfAll(
      long k, BiFunction<Integer, Arena, DocumentValues> bestOfShard, Arena arena) {
    TopK best = new TopK(arena, k, table.documents());
    for (int place = 0; place < shards.size(); place++) {
      try (Arena scratch = new Arena()) {
        DocumentValues found = bestOfShard.apply(place, scratch);
        for (long i = 0; i < found.size(); i++) {
          best.offer(found.value(i), first(place) + found.document(i));
        }
      }
    }
    return best.finish();
  }

  /** Does long work in the memory of one shard. */
  private void forEachShard(Job job, BiConsumer<Integer, Job> work) {
    for (int place = 0; place < shards.size(); place++) {
      try (Job shardJob = new ShardProgress(job, place).job()) {
        work.accept(place, shardJob);
      }
      files.get(place).release();
    }
  }

  private BadInputException lacks(String what) {
    return new BadInputException(
        "%s is a shard set, which has no %s of all its documents; make one index of it with 'suffolk merge'"
            .formatted(folder, what));
  }

  private static void verifyText(OpenIndex shard, Job job) {
    job.phase("checksums");
    if (shard.kind().storedArray(IndexArray.TEXT) != null) {
      job.verifyChecksums(shard.stored().part(Catalog.fileOf(IndexArray.TEXT)));
    } else {
      job.verifyChecksums(shard.stored().parts().toArray(PartReader[]::new));
    }
  }

  private static void add(long[] values, long[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i];
    }
  }

  /** Passes on only so many bytes, which keeps a shard's terminator out of the whole text. */
  private static final class FirstBytes extends OutputStream {
    private final OutputStream out;
    private long left;

    FirstBytes(OutputStream out, long count) {
      this.out = out;
      this.left = count;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      int count = (int) Math.min(length, left);
      out.write(bytes, offset, count);
      left -= count;
    }
  }
}
