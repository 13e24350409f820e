package dev.suffolk.engine.internal.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.IndexBuilder;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.collection.Names;
import dev.suffolk.engine.internal.construct.BuildPlan;
import dev.suffolk.engine.internal.construct.FedBuild;
import dev.suffolk.engine.internal.index.shardset.ShardCutter;
import dev.suffolk.engine.internal.index.shardset.ShardSummary;
import dev.suffolk.engine.internal.index.shardset.ShardTable;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.io.internal.input.CaseRule;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.input.Doubts;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.folder.FolderRules;
import dev.suffolk.io.internal.input.folder.SideFiles;
import dev.suffolk.io.internal.input.format.SeenNames;
import dev.suffolk.io.internal.input.source.InputReader;
import dev.suffolk.io.internal.input.source.PathList;
import dev.suffolk.io.internal.part.PartHeader;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.io.internal.store.ShardSetNames;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * All that a cluster needs beyond the public API: the steps of a shard set's build one at a time,
 * with the options of an {@link IndexBuilder}, and the files of a set. Every path is a local one.
 */
public final class ClusterFacade {
  public static final String MANIFEST = ShardSetNames.MANIFEST;
  public static final int NAME_BYTES = Names.MAX_BYTES;

  private static volatile @Nullable Function<IndexBuilder, ClusterFacade> access;

  private final InputOptions input;
  private final BuildPlan plan;
  private final long shardSize;
  private final boolean replaces;

  /** Takes documents in order. */
  public interface Sink extends DocumentSink {}

  /** Gathers what was left out or read doubtfully, as one warning a cause. */
  public static final class Warnings implements Serializable {
    private static final long serialVersionUID = 1;

    private final Doubts doubts = new Doubts();

    public void addAll(Warnings later) {
      doubts.addAll(later.doubts);
    }

    public void report(Consumer<String> out) {
      doubts.report(out);
    }
  }

  /** Chooses among the files that a cluster's file system lists. Each is read by its content. */
  public static final class FileRules {
    private final InputOptions options;
    private final Doubts doubts;

    private FileRules(InputOptions options, Doubts doubts) {
      this.options = options;
      this.doubts = doubts;
    }

    /** Tells whether the user's globs choose a path below an input folder. */
    public boolean isChosen(String below, boolean folder) {
      return folder ? options.choice().admitsFolder(below) : options.choice().admitsFile(below);
    }

    /** Tells whether the user's globs leave a file that was given as an input. */
    public boolean keepsGiven(String path) {
      return options.choice().admitsGivenFile(path);
    }

    public boolean skipsSideFiles() {
      return FolderRules.of(options.format()).readsRecords();
    }

    public boolean isSide(String name, boolean folder) {
      return skipsSideFiles() && SideFiles.isSide(name, folder);
    }

    public void leaveOut(String path) {
      FolderRules.leaveOut(path, doubts);
    }

    /** Returns what stands in a document's name before its file's path below a folder. */
    public String topOfNames(String folder) {
      return options.naming().topOf(folder);
    }
  }

  /** A finished shard, as its set's table needs to know it. */
  public record Shard(ShardSummary summary) implements Serializable {
    public static Shard of(Path folder) {
      return new Shard(ShardSummary.of(folder));
    }

    public long documents() {
      return summary.documents();
    }

    public String folderName(long firstDocument) {
      return ShardSetNames.shard(firstDocument, summary.identity());
    }
  }

  /** Where a shard lies below the folder of its set, and what it must turn out to be. */
  public record Member(String path, UUID identity, long firstDocument) implements Serializable {
    /** Checks the identity and the checksums of a copy. */
    public void verify(Path copy) {
      try (Arena arena = new Arena()) {
        StoredIndex stored = StoredIndex.open(arena, copy);
        if (!stored.identity().equals(identity)) {
          throw stored.corruptManifest("it belongs to another index");
        }
        stored.parts().forEach(part -> part.verifyChecksum(bytes -> {}, false));
      }
    }
  }

  /** What a set's manifest and table say. */
  public record Table(List<Member> members, long documents, long symbols) implements Serializable {
    /** Reads a folder that needn't hold the shards. */
    public static Table read(Path folder) {
      try (Arena arena = new Arena()) {
        StoredIndex stored = StoredIndex.open(arena, folder);
        ShardTable table = new ShardTable(stored);
        return new Table(
            table.rows().stream()
                .map(row -> new Member(table.pathOf(row), row.identity(), row.firstDocument()))
                .toList(),
            table.documents(),
            Catalog.symbolsOf(stored));
      }
    }
  }

  /** A new set's table and manifest, to be made in a folder, and the names of its other files. */
  public static final class NewSet implements AutoCloseable {
    private final PendingIndex set;

    public NewSet(Path folder) {
      this.set = new PendingIndex(IndexTarget.check(folder, false));
    }

    public String shardsName() {
      return ShardSetNames.shards(set.identity());
    }

    public String tableName() {
      return ShardSetNames.table(set.identity());
    }

    public String draftName() {
      return ShardSetNames.draft(set.identity());
    }

    public void write(List<Shard> shards) {
      ShardTable.commit(set, shards.stream().map(Shard::summary).toList());
    }

    @Override
    public void close() {
      set.close();
    }
  }

  private static final class Cutter extends ShardCutter implements Sink {
    Cutter(long shardSize, long position, LongFunction<? extends DocumentSink> shards) {
      super(shardSize, position, shards);
    }
  }

  public ClusterFacade(InputOptions input, BuildPlan plan, long shardSize, boolean replaces) {
    this.input = input;
    this.plan = plan;
    this.shardSize = shardSize;
    this.replaces = replaces;
  }

  /** Lets {@link IndexBuilder} hand over its options, for which it has no public methods. */
  public static void grant(Function<IndexBuilder, ClusterFacade> options) {
    access = options;
  }

  public static ClusterFacade of(IndexBuilder builder) {
    return Objects.requireNonNull(access).apply(builder);
  }

  public long shardSize() {
    return shardSize;
  }

  public boolean replaces() {
    return replaces;
  }

  public FileRules fileRules(Warnings warnings) {
    return new FileRules(input, warnings.doubts);
  }

  public static long hashOfName(byte[] name, int length) {
    return SeenNames.hash(name, length, 0);
  }

  /** Returns the entries of a list of inputs. */
  public static List<String> listedPaths(String name, InputStream in) {
    List<String> paths = new ArrayList<>();
    PathList.forEach(Input.of(name, in), entry -> paths.add(new String(entry, UTF_8)));
    return paths;
  }

  /** Reads one file of a collection. Its name starts those of its lines, if they are to have it. */
  public void read(
      String name,
      InputStream in,
      boolean namesItsLines,
      Sink sink,
      Runnable checkpoint,
      Warnings warnings) {
    InputListener relay =
        new InputListener() {
          @Override
          public void progress(long bytesRead) {
            checkpoint.run();
          }

          @Override
          public void doubts(Doubts found) {
            warnings.doubts.addAll(found);
          }
        };
    InputReader.of(List.of(Input.of(name, in)), input).readAsPiece(namesItsLines, sink, relay);
  }

  /** Reads one document, as {@link IndexBuilder#addDocument} would. */
  public void read(byte[] name, byte[] content, Sink sink) {
    Names.requireWithinLimit(name);
    if (content.length > 0 || !input.skipEmpty()) {
      boolean folded = input.caseRule() == CaseRule.FOLD;
      sink.settleCase(folded);
      sink.inFile(null);
      sink.begin(name, name.length);
      sink.append(folded ? Alphabet.upperCase(content) : content, 0, content.length);
      sink.end();
    }
  }

  /** Returns how many stretches a text has, as {@link ShardCutter} numbers them. */
  public int stretches(long length) {
    Catalog.requireWithinLimit(length + 1);
    return ShardCutter.stretches(length, shardSize);
  }

  /** Returns a sink that hands the documents from a position on to their stretches' sinks. */
  public Sink cut(long position, LongFunction<Sink> sinkOfStretch) {
    return new Cutter(shardSize, position, sinkOfStretch);
  }

  /** Builds a shard that will be copied away. The options must say whether case is folded. */
  public Shard build(Consumer<Sink> documents, long bytes, Path folder, Resources resources) {
    IndexTarget target = IndexTarget.check(folder, false).asScratch();
    try (FedBuild build = new FedBuild(plan, target, bytes, resources)) {
      documents.accept(new Cutter(Long.MAX_VALUE, 0, only -> build.documents()));
      build.finish(input.caseRule() == CaseRule.FOLD);
    }
    return Shard.of(folder);
  }

  /** Returns the resident bytes of this process, or 0 if they are unknown. */
  public static long residentBytes() {
    return ResourceLimits.resident();
  }

  public static boolean isManifest(InputStream in) throws IOException {
    return PartHeader.hasMagic(in);
  }

  public static boolean isTable(String name) {
    return ShardSetNames.isTable(name);
  }

  /** Tells whether a name is one that {@link NewSet} gives. */
  public static boolean isOfASet(String name) {
    return isTable(name) || ShardSetNames.isShards(name) || ShardSetNames.isDraft(name);
  }

  /** Tells whether a name is that of a part of any kind of index. */
  public static boolean isPart(String name) {
    return ShardSetNames.isOfAGeneration(name);
  }
}
