package dev.suffolk.spark;

import dev.suffolk.CompactOptions;
import dev.suffolk.OptionalPart;
import dev.suffolk.engine.internal.shardset.ShardTable;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.CaseRule;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.spark.internal.Feed;
import dev.suffolk.spark.internal.FileFeed;
import dev.suffolk.spark.internal.RowFeed;
import dev.suffolk.spark.internal.SetBuild;
import dev.suffolk.spark.internal.ShardForm;
import dev.suffolk.spark.internal.Storage;
import dev.suffolk.spark.internal.Tasks;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The input and options of a shard set that a Spark cluster builds. The options mean what those of
 * {@link dev.suffolk.IndexBuilder} do. A builder is for one thread.
 */
public final class SparkIndexBuilder {
  /** Such a shard sorts in under 3 GiB, and 4,000 of them hold two terabytes. */
  static final long DEFAULT_SHARD_SIZE = 512L << 20;

  private final SparkSession spark;
  private final BiFunction<InputOptions, Storage, JavaRDD<Feed>> source;
  private final Set<OptionalPart> parts = EnumSet.noneOf(OptionalPart.class);
  private InputOptions input = InputOptions.DEFAULT;
  private long shardSize = DEFAULT_SHARD_SIZE;
  private boolean storeDocumentArray = true;
  private ShardForm.@Nullable Compact compact;
  private boolean force;

  private SparkIndexBuilder(
      SparkSession spark, BiFunction<InputOptions, Storage, JavaRDD<Feed>> source) {
    this.spark = spark;
    this.source = source;
  }

  /**
   * Starts a set of the documents in files, folders or glob patterns of any Hadoop file system, in
   * the order given. Each file is read as {@code suffolk build} reads it.
   */
  public static SparkIndexBuilder ofFiles(SparkSession spark, List<String> inputs) {
    List<String> paths = List.copyOf(inputs);
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    return new SparkIndexBuilder(
        spark, (options, storage) -> FileFeed.of(context, paths, options, storage));
  }

  /**
   * Starts a set of one document a row. The text is a string or binary, and the name of any type.
   * Documents are numbered in the order of the columns {@code orderBy}, then of their names' bytes,
   * then of a hash of their texts, so the set doesn't depend on how the dataset is partitioned.
   */
  public static SparkIndexBuilder of(
      Dataset<?> documents, String nameColumn, String textColumn, String... orderBy) {
    List<String> order = List.of(orderBy);
    return new SparkIndexBuilder(
        documents.sparkSession(),
        (options, storage) ->
            RowFeed.of(documents, nameColumn, textColumn, order, options.skipEmpty()));
  }

  /** Sets the symbols of a shard, 2^29 by default. */
  public SparkIndexBuilder shardSize(long symbols) {
    this.shardSize = ShardTable.requireShardSize(symbols);
    return this;
  }

  /** Sets how files divide into documents. The default goes by their content. */
  public SparkIndexBuilder format(InputFormat format) {
    input = input.withFormat(Objects.requireNonNull(format));
    return this;
  }

  /** Sets the field of each JSON line of a file that holds its document. The default is "text". */
  public SparkIndexBuilder field(String field) {
    input = input.withField(Objects.requireNonNull(field));
    return this;
  }

  /** Sets the encoding of files that have no byte-order mark. */
  public SparkIndexBuilder encoding(Charset encoding) {
    input = input.withEncoding(encoding);
    return this;
  }

  /** Keeps the case of letters in FASTA and FASTQ too. */
  public SparkIndexBuilder keepCase() {
    input = input.withCaseRule(CaseRule.KEEP);
    return this;
  }

  /** Folds ASCII letters to upper case in any input, and in patterns. */
  public SparkIndexBuilder ignoreCase() {
    input = input.withCaseRule(CaseRule.FOLD);
    return this;
  }

  /** Sets whether empty documents are left out. */
  public SparkIndexBuilder skipEmpty(boolean skipEmpty) {
    input = input.withSkipEmpty(skipEmpty);
    return this;
  }

  /** Stores more parts in every shard. */
  public SparkIndexBuilder with(OptionalPart... more) {
    Collections.addAll(parts, more);
    return this;
  }

  /** Sets whether full shards store their document arrays, as they do by default. */
  public SparkIndexBuilder storeDocumentArray(boolean store) {
    storeDocumentArray = store;
    return this;
  }

  /** Makes the shards compact. */
  public SparkIndexBuilder compact(CompactOptions options) {
    this.compact = ShardForm.Compact.of(options);
    return this;
  }

  /** Sets whether an index at the target is replaced. Nothing else ever is. */
  public SparkIndexBuilder force(boolean force) {
    this.force = force;
    return this;
  }

  /**
   * Builds the set at a path or URI that every machine shares, and opens it. However the job ends,
   * the target opens as what it held before or as the whole new set.
   *
   * @throws dev.suffolk.error.BadInputException if the input or the target can't be used
   * @throws dev.suffolk.error.NoRoomException if an executor's memory or disk space is short
   */
  public SparkIndex build(String target) {
    Tasks.requireDriverFlags();
    Storage storage = Storage.of(spark);
    ShardForm form = new ShardForm(EnumSet.copyOf(parts), storeDocumentArray, compact);
    SetBuild job = new SetBuild(form, shardSize, input.caseRule(), force);
    return Tasks.unwrapped(
        () -> {
          job.run(() -> source.apply(input, storage), new Path(target), storage);
          return new SparkIndex(spark, target, storage);
        });
  }
}
