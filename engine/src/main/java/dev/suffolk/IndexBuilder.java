package dev.suffolk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.build.BuildPlan;
import dev.suffolk.engine.internal.build.FullBuild;
import dev.suffolk.engine.internal.build.Sources;
import dev.suffolk.engine.internal.shardset.ShardSetBuild;
import dev.suffolk.engine.internal.shardset.ShardTable;
import dev.suffolk.engine.internal.sparse.SparseBuild;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.CaseRule;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputOptions;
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
  private long mostShardSymbols = BuildPlan.AS_MEMORY_ALLOWS;

  IndexBuilder() {}

  /** Adds the documents of a file, compressed or not, or of a folder. */
  public IndexBuilder add(Path path) {
    sources.add(Input.of(Objects.requireNonNull(path)));
    return this;
  }

  /** Adds the documents of a stream, which messages call {@code label}. It is left open. */
  public IndexBuilder add(String label, InputStream stream) {
    sources.add(Input.of(Objects.requireNonNull(label), Objects.requireNonNull(stream)));
    return this;
  }

  /** Adds one document. The array must not change until the index is built. */
  public IndexBuilder addDocument(String name, byte[] content) {
    sources.addDocument(name.getBytes(UTF_8), Objects.requireNonNull(content));
    return this;
  }

  /** Adds one document, as its UTF-8 bytes. */
  public IndexBuilder addDocument(String name, String content) {
    return addDocument(name, content.getBytes(UTF_8));
  }

  /** Sets how inputs divide into documents. The default goes by their content. */
  public IndexBuilder format(InputFormat format) {
    input = input.withFormat(Objects.requireNonNull(format));
    return this;
  }

  /** Sets the field of each JSON line that holds its document. The default is "text". */
  public IndexBuilder field(String field) {
    input = input.withField(Objects.requireNonNull(field));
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

  /** Lets tests build small collections in shards. */
  IndexBuilder mostShardSymbols(long symbols) {
    this.mostShardSymbols = symbols;
    return this;
  }

  /**
   * Builds the index as a folder, and opens it. However the build ends, the target holds what it
   * held before or the whole new index. A collection that doesn't fit in memory is built in shards,
   * and if that is interrupted the next build of the target keeps those that were finished.
   *
   * @throws dev.suffolk.error.BadInputException if an input or the target can't be used
   * @throws dev.suffolk.error.NoRoomException if memory or disk space is short
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Index build(Path target) {
    DocumentArrayMethod da = storeDocumentArray ? method : null;
    BuildPlan plan = new BuildPlan(EnumSet.copyOf(parts), da, width, compact, mostShardSymbols);
    if (shardSize == 0) {
      FullBuild.run(sources, input, plan, target, force, resources);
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
    SparseBuild.run(sources, input, options.plan(width), target, force, resources);
    return Index.open(target);
  }
}
