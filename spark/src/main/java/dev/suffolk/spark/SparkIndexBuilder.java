package dev.suffolk.spark;

import dev.suffolk.CompactOptions;
import dev.suffolk.IndexBuilder;
import dev.suffolk.OptionalPart;
import dev.suffolk.io.InputFormat;
import dev.suffolk.spark.internal.BuildSettings;
import dev.suffolk.spark.internal.Feed;
import dev.suffolk.spark.internal.FileFeed;
import dev.suffolk.spark.internal.Listing;
import dev.suffolk.spark.internal.RowFeed;
import dev.suffolk.spark.internal.SetBuild;
import dev.suffolk.spark.internal.Storage;
import dev.suffolk.spark.internal.Tasks;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;

/**
 * The input and options of a shard set that a Spark cluster builds. The options mean what those of
 * {@link IndexBuilder} do. A builder is for one thread.
 */
public final class SparkIndexBuilder {
  /** Such a shard sorts in under 3 GiB, and 4,000 of them hold two terabytes. */
  private static final long DEFAULT_SHARD_SIZE = 512L << 20;

  private final SparkSession spark;
  private final BiFunction<Storage, Listing, JavaRDD<Feed>> source;
  private BuildSettings settings =
      new BuildSettings(List.of(to -> to.shardSize(DEFAULT_SHARD_SIZE)));

  private SparkIndexBuilder(
      SparkSession spark, BiFunction<Storage, Listing, JavaRDD<Feed>> source) {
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
        spark, (storage, listing) -> FileFeed.of(context, paths, storage, listing));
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
        (storage, listing) -> RowFeed.of(documents, nameColumn, textColumn, order));
  }

  /** Sets the symbols of a shard, 2^29 by default. */
  public SparkIndexBuilder shardSize(long symbols) {
    return set(to -> to.shardSize(symbols));
  }

  /** Sets how files divide into documents. The default goes by their content. */
  public SparkIndexBuilder format(InputFormat format) {
    return set(to -> to.format(format));
  }

  /** Names a field of each JSON line of a file that holds its document, in place of "text". */
  public SparkIndexBuilder field(String field) {
    return set(to -> to.field(field));
  }

  /** Names each JSON line's document by this field, not by its line. */
  public SparkIndexBuilder nameField(String field) {
    return set(to -> to.nameField(field));
  }

  /** Sets whether each name starts with the path of its file. */
  public SparkIndexBuilder nameByFile(boolean byFile) {
    return set(to -> to.nameByFile(byFile));
  }

  /** Reads only those files of folders that match this glob, or another that is included. */
  public SparkIndexBuilder include(String glob) {
    return set(to -> to.include(glob));
  }

  /** Leaves out the files and subfolders that match a glob. */
  public SparkIndexBuilder exclude(String glob) {
    return set(to -> to.exclude(glob));
  }

  /** Sets whether the hidden files of folders are read. */
  public SparkIndexBuilder hidden(boolean hidden) {
    return set(to -> to.hidden(hidden));
  }

  /** Sets the encoding of files that have no byte-order mark. */
  public SparkIndexBuilder encoding(Charset encoding) {
    // A charset can't be serialized.
    String name = encoding.name();
    return set(to -> to.encoding(Charset.forName(name)));
  }

  /** Keeps the case of letters in FASTA and FASTQ too. */
  public SparkIndexBuilder keepCase() {
    return set(IndexBuilder::keepCase);
  }

  /** Folds ASCII letters to upper case in any input, and in patterns. */
  public SparkIndexBuilder ignoreCase() {
    return set(IndexBuilder::ignoreCase);
  }

  /** Sets whether empty documents are left out. */
  public SparkIndexBuilder skipEmpty(boolean skipEmpty) {
    return set(to -> to.skipEmpty(skipEmpty));
  }

  /** Stores more parts in every shard. */
  public SparkIndexBuilder with(OptionalPart... more) {
    OptionalPart[] parts = more.clone();
    return set(to -> to.with(parts));
  }

  /** Sets whether full shards store their document arrays, as they do by default. */
  public SparkIndexBuilder storeDocumentArray(boolean store) {
    return set(to -> to.storeDocumentArray(store));
  }

  /** Makes the shards compact. */
  public SparkIndexBuilder compact(CompactOptions options) {
    return set(to -> to.compact(options));
  }

  /** Sets whether an index at the target is replaced. Nothing else ever is. */
  public SparkIndexBuilder force(boolean force) {
    return set(to -> to.force(force));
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
    return Tasks.unwrapped(
        () -> {
          new SetBuild(settings)
              .run(listing -> source.apply(storage, listing), Storage.path(target), storage);
          return new SparkIndex(spark, target, storage);
        });
  }

  SparkIndexBuilder set(BuildSettings.Call call) {
    settings = settings.and(call);
    return this;
  }
}
