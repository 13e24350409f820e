package dev.suffolk.engine.internal.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.IndexBuilder;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.collection.NameTable;
import dev.suffolk.engine.internal.collection.Names;
import dev.suffolk.engine.internal.collection.Renaming;
import dev.suffolk.engine.internal.construct.BuildPlan;
import dev.suffolk.engine.internal.construct.FedBuild;
import dev.suffolk.engine.internal.index.shardset.ShardCutter;
import dev.suffolk.engine.internal.index.shardset.ShardSummary;
import dev.suffolk.engine.internal.index.shardset.ShardTable;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.CaseChoice;
import dev.suffolk.io.internal.input.CaseRule;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.InputSummary;
import dev.suffolk.io.internal.input.LeftOut;
import dev.suffolk.io.internal.input.folder.FileRoles;
import dev.suffolk.io.internal.input.folder.FolderRule;
import dev.suffolk.io.internal.input.folder.ListedFile;
import dev.suffolk.io.internal.input.source.InputReader;
import dev.suffolk.io.internal.input.source.PathList;
import dev.suffolk.io.internal.part.PartHeader;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.io.internal.store.ShardSetNames;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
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

  /** A file that a cluster's file system lists below an input folder. */
  public interface Listed extends ListedFile {}

  /** What the reading of some files has found, which can be judged only with that of the others. */
  public static final class Findings implements Serializable {
    private static final long serialVersionUID = 1;

    private final CaseChoice caseChoice;
    private final BitSet fields = new BitSet();
    private boolean anyJsonLines;

    private Findings(CaseRule rule) {
      this.caseChoice = new CaseChoice(rule);
    }

    public void addAll(Findings later) {
      caseChoice.admitAll(later.caseChoice);
      fields.or(later.fields);
      anyJsonLines |= later.anyJsonLines;
    }
  }

  /** Applies the engine's rules to the files that a cluster's file system lists. */
  public static final class FileRules {
    private final InputOptions options;
    private final Consumer<String> notes;
    private final LeftOut leftOut = new LeftOut();

    private FileRules(InputOptions options, Consumer<String> notes) {
      this.options = options;
      this.notes = notes;
    }

    /** Tells whether the user's globs choose a path below an input folder. */
    public boolean isChosen(String below, boolean folder) {
      return folder ? options.choice().admitsFolder(below) : options.choice().admitsFile(below);
    }

    /** Tells whether the user's globs leave a file that was given as an input. */
    public boolean keepsGiven(String path) {
      return options.choice().admitsGivenFile(path);
    }

    /** Tells whether a name is hidden, or one of Hadoop's markers. */
    public boolean skips(String name) {
      return FileRoles.isMarker(name) || (FileRoles.isHidden(name) && !options.choice().hidden());
    }

    public static boolean isMarker(String name) {
      return FileRoles.isMarker(name);
    }

    public boolean isSideFile(String path, Set<String> inputs) {
      return !options.isVerbatim() && FileRoles.isSideFileAmong(path, inputs);
    }

    public static boolean mayBeArchive(String name) {
      return !FileRoles.isDataName(name);
    }

    public InputFormat format() {
      return options.format();
    }

    /** Hands over the files of a folder that are read, in order, each with its format. */
    public <T extends Listed> void choose(
        String folder, List<T> files, BiConsumer<T, InputFormat> chosen) {
      FolderRule rule = new FolderRule(options, false);
      files.forEach(rule::add);
      rule.settle(folder);
      if (rule.needsArchives()) {
        throw new BadInputException(
            folder + " holds archives; give each as an input, or leave them out with --exclude");
      }
      notes.accept(rule.describe(folder));
      for (T file : files) {
        if (rule.useOf(file) == FolderRule.Use.READ) {
          chosen.accept(file, rule.format());
        } else {
          leaveOut(file.below(), "a companion");
        }
      }
    }

    public void leaveOut(String path, String reason) {
      leftOut.add(path, reason);
    }

    /** Gives the note of all that has been left out. */
    public void report() {
      leftOut.report(notes);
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

    public List<String> tableNames() {
      return ShardSetNames.table(set.identity());
    }

    public String draftName() {
      return ShardSetNames.draft(set.identity());
    }

    public void write(List<Shard> shards, long shardSize) {
      ShardTable.commit(set, shards.stream().map(Shard::summary).toList(), shardSize);
    }

    @Override
    public void close() {
      set.close();
    }
  }

  /** Sees each name as a hash, with that of its file, and tells whether another file has it. */
  @FunctionalInterface
  public interface NameJudge extends Renaming.Judge {}

  /** Hashes of names, off the heap. */
  public static final class NameSet implements AutoCloseable {
    private final Arena arena = new Arena();
    private final GrowingSegment listed = arena.allocateGrowing(0);

    public void add(UUID name) {
      listed.appendLong(name.getMostSignificantBits());
      listed.appendLong(name.getLeastSignificantBits());
    }

    /** Returns a judge that finds those that have been added. */
    public NameJudge judge() {
      IntArray words = IntArray.over(listed.segment(), Width.BITS_64);
      NameTable table = new NameTable(arena, words.length() / 2);
      for (long i = 0; i < words.length(); i += 2) {
        table.add(new UUID(words.get(i), words.get(i + 1)), 0);
      }
      return (name, file) -> table.contains(name);
    }

    @Override
    public void close() {
      arena.close();
    }
  }

  private static final class Renamer extends Renaming implements Sink {
    Renamer(DocumentSink sink, NameJudge judge) {
      super(sink, judge);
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

  public FileRules fileRules(Consumer<String> notes) {
    return new FileRules(input, notes);
  }

  public Findings newFindings() {
    return new Findings(input.caseRule());
  }

  /** Refuses a collection by the findings of all of it, and tells whether it is folded. */
  public boolean settle(Findings all) {
    input
        .fields()
        .requireAllIn(
            new InputSummary(
                all.anyJsonLines ? List.of(InputFormat.JSONL) : List.of(), false, 0, all.fields));
    return all.caseChoice.folds();
  }

  /** Returns a sink that starts with its file each name that a judge finds, and passes all on. */
  public static Sink renaming(@Nullable Sink sink, NameJudge judge) {
    return new Renamer(sink == null ? DocumentSink.NONE : sink, judge);
  }

  /** Returns the entries of a list of inputs. */
  public static List<String> listedPaths(String name, InputStream in) {
    List<String> paths = new ArrayList<>();
    PathList.forEach(Input.of(name, in), entry -> paths.add(new String(entry, UTF_8)));
    return paths;
  }

  /**
   * One file of a collection.
   *
   * @param name what its documents and messages call it
   * @param path what tells it from the other files
   * @param amongOthers whether its name starts those of its lines
   */
  public record Source(String name, String path, InputFormat format, boolean amongOthers)
      implements Serializable {}

  /** Reads a file, which is unpacked in {@code tmp} if it is an archive. */
  public void read(
      Source file, InputStream in, Path tmp, Sink sink, Runnable checkpoint, Findings findings) {
    InputListener relay =
        new InputListener() {
          @Override
          public void progress(long bytesRead) {
            checkpoint.run();
          }
        };
    try (InputReader reader =
        new InputReader(
            List.of(Input.of(file.name(), in)), input, InputReader.Context.in(tmp), relay)) {
      InputSummary read =
          reader.readAsPiece(
              file.path(), file.format(), file.amongOthers(), sink, findings.caseChoice);
      findings.fields.or(read.fieldsSeen());
      findings.anyJsonLines |= read.formats().contains(InputFormat.JSONL);
    }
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

  public static boolean isSums(String name) {
    return ShardSetNames.isSums(name);
  }

  /** Tells whether a name is one that {@link NewSet} gives. */
  public static boolean isOfASet(String name) {
    return isTable(name)
        || isSums(name)
        || ShardSetNames.isShards(name)
        || ShardSetNames.isDraft(name);
  }

  /** Tells whether a name is that of a part of any kind of index. */
  public static boolean isPart(String name) {
    return ShardSetNames.isOfAGeneration(name);
  }
}
