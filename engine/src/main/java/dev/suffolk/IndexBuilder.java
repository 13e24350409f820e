package dev.suffolk;

import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.collection.Sources;
import dev.suffolk.engine.internal.construct.BuildPlan;
import dev.suffolk.engine.internal.construct.IndexBuild;
import dev.suffolk.engine.internal.index.ClusterFacade;
import dev.suffolk.engine.internal.index.Kinds;
import dev.suffolk.engine.internal.index.shardset.ShardSetBuild;
import dev.suffolk.engine.internal.index.shardset.ShardTable;
import dev.suffolk.engine.internal.spi.RowKind;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.CaseRule;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.SingleUseStream;
import dev.suffolk.io.internal.input.source.PathList;
import dev.suffolk.io.internal.input.text.Utf8;
import dev.suffolk.memory.Width;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The inputs and options of a new index. Documents are numbered in the order in which they are
 * added. Options hold for all inputs, whenever they are set. A builder is for one thread.
 */
public final class IndexBuilder {
  static {
    ClusterFacade.grant(set -> new ClusterFacade(set.input, set.plan(), set.shardSize, set.force));
  }

  private final Sources sources = new Sources();
  private final Set<OptionalPart> parts = EnumSet.noneOf(OptionalPart.class);
  private InputOptions input = InputOptions.DEFAULT;
  private boolean storeDocumentArray = true;
  private DocumentArrayMethod method = DocumentArrayMethod.LOOKUP;
  private @Nullable Width width;
  private @Nullable CompactOptions compact;
  private Resources resources = Resources.defaults();
  private boolean force;
  private long shardSize;
  private long mostPartitionSymbols = BuildPlan.AS_MEMORY_ALLOWS;

  IndexBuilder() {}

  /** Adds the documents of a file, compressed or not, or of a folder or an archive. */
  public IndexBuilder add(Path path) {
    sources.add(Input.of(Objects.requireNonNull(path)));
    return this;
  }

  /**
   * Adds the documents of a stream, which messages call {@code label}. It serves one build, and is
   * left open.
   */
  public IndexBuilder add(String label, InputStream stream) {
    sources.add(SingleUseStream.of(label, stream));
    return this;
  }

  /**
   * Adds the files and folders that a file lists, one a line. The list is read at once.
   *
   * @throws dev.suffolk.error.BadInputException if the list or one of its paths can't be read
   */
  public IndexBuilder addFilesFrom(Path list) {
    PathList.read(Input.of(Objects.requireNonNull(list))).forEach(this::add);
    return this;
  }

  /** Adds one document, which is copied off the heap at once. */
  public IndexBuilder addDocument(String name, byte[] content) {
    sources.addDocument(Utf8.bytes(name), Objects.requireNonNull(content));
    return this;
  }

  /** Adds one document, as its UTF-8 bytes. */
  public IndexBuilder addDocument(String name, String content) {
    return addDocument(name, Utf8.bytes(content));
  }

  /** Sets how inputs divide into documents. The default goes by their content. */
  public IndexBuilder format(InputFormat format) {
    input = input.withFormat(Objects.requireNonNull(format));
    return this;
  }

  /**
   * Names a field of each JSON line that holds its document, in place of "text". The values of
   * several are joined by line feeds.
   */
  public IndexBuilder field(String field) {
    input = input.withField(Objects.requireNonNull(field));
    return this;
  }

  /** Names each JSON line's document by this field, a string or a number, not by its line. */
  public IndexBuilder nameField(String field) {
    input = input.withNameField(Objects.requireNonNull(field));
    return this;
  }

  /** Sets whether each name starts with the path of its file, as in {@code a.fa:chr1}. */
  public IndexBuilder nameByFile(boolean byFile) {
    input = input.withNameByFile(byFile);
    return this;
  }

  /**
   * Reads only those files of folders that match this glob, or another that is included. A glob
   * without a slash matches a name at any depth, and one with a slash a path below the folder.
   *
   * @throws dev.suffolk.error.BadInputException if the glob is malformed
   */
  public IndexBuilder include(String glob) {
    input = input.including(Objects.requireNonNull(glob));
    return this;
  }

  /** Leaves out the files and subfolders that match a glob, even if they are included. */
  public IndexBuilder exclude(String glob) {
    input = input.excluding(Objects.requireNonNull(glob));
    return this;
  }

  /** Sets whether the hidden files of folders are read. By default they are left out. */
  public IndexBuilder hidden(boolean hidden) {
    input = input.withHidden(hidden);
    return this;
  }

  /** Sets the encoding of inputs that have no byte-order mark. They are indexed as UTF-8. */
  public IndexBuilder encoding(Charset encoding) {
    input = input.withEncoding(encoding);
    return this;
  }

  /** Keeps the case of letters in FASTA and FASTQ too. */
  public IndexBuilder keepCase() {
    input = input.withCaseRule(CaseRule.KEEP);
    return this;
  }

  /** Folds ASCII letters to upper case in every format, and in patterns. */
  public IndexBuilder ignoreCase() {
    input = input.withCaseRule(CaseRule.FOLD);
    return this;
  }

  /** Sets whether empty documents are left out. By default they stay, and keep their numbers. */
  public IndexBuilder skipEmpty(boolean skipEmpty) {
    input = input.withSkipEmpty(skipEmpty);
    return this;
  }

  /** Stores more parts. */
  public IndexBuilder with(OptionalPart... more) {
    Collections.addAll(parts, more);
    return this;
  }

  /** Sets whether the document array is stored, as it is by default. */
  public IndexBuilder storeDocumentArray(boolean store) {
    storeDocumentArray = store;
    return this;
  }

  /** Sets how the document array is computed. Every method gives the same bytes. */
  public IndexBuilder documentArrayMethod(DocumentArrayMethod method) {
    this.method = Objects.requireNonNull(method);
    return this;
  }

  /** Sets the suffix array's width, 32 or 64 bits. The default is the narrower that will do. */
  public IndexBuilder width(Width width) {
    if (width.bits() < Integer.SIZE) {
      throw new IllegalArgumentException("the width must be 32 or 64 bits, not " + width.bits());
    }
    this.width = width;
    return this;
  }

  /** Makes a compact index, which stores neither its text nor a whole array. */
  public IndexBuilder compact(CompactOptions options) {
    this.compact = Objects.requireNonNull(options);
    return this;
  }

  /**
   * Makes a shard set: a folder of smaller indexes that answers as one. Each shard takes the
   * documents that start in one stretch of so many symbols of the text.
   */
  public IndexBuilder shardSize(long symbols) {
    this.shardSize = ShardTable.requireShardSize(symbols);
    return this;
  }

  /** Sets the threads, memory, temporary folder and listener. */
  public IndexBuilder resources(Resources resources) {
    this.resources = Objects.requireNonNull(resources);
    return this;
  }

  /** Sets whether an index at the target is replaced. Nothing else ever is. */
  public IndexBuilder force(boolean force) {
    this.force = force;
    return this;
  }

  /** Lets tests build small collections in partitions. */
  IndexBuilder mostPartitionSymbols(long symbols) {
    this.mostPartitionSymbols = symbols;
    return this;
  }

  /**
   * Builds the index as a folder, and opens it. However the build ends, the target holds what it
   * held before or the whole new index. A collection that doesn't fit in memory is built in
   * partitions, and if that is interrupted the next build of the target keeps those that were
   * finished.
   *
   * @throws dev.suffolk.error.BadInputException if an input or the target can't be used
   * @throws dev.suffolk.error.NoRoomException if memory or disk space is short
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Index build(Path target) {
    BuildPlan plan = plan();
    if (shardSize == 0) {
      IndexBuild.run(sources, input, plan, target, force, resources);
    } else {
      ShardSetBuild.run(sources, input, plan, shardSize, target, force, resources);
    }
    return Index.open(target);
  }

  /**
   * Builds an index of chosen positions only, in memory that follows their number, and opens it. It
   * fails as {@link #build} does. Optional parts, shards and the document array's options don't
   * apply.
   */
  public Index buildSparse(Path target, SparseOptions options) {
    Kinds.buildSparse(sources, input, options.plan(width), target, force, resources);
    return Index.open(target);
  }

  private BuildPlan plan() {
    RowKind kind = Kinds.rowKind(compact, storeDocumentArray);
    return new BuildPlan(kind, Kinds.parts(kind, parts), method, width, mostPartitionSymbols);
  }
}
