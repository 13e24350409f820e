package dev.suffolk.spark.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.row_number;
import static org.apache.spark.sql.functions.sum;

import dev.suffolk.Hit;
import dev.suffolk.Index;
import dev.suffolk.LocateOptions;
import dev.suffolk.Resources;
import dev.suffolk.error.BadInputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Asks every shard of a set about every pattern of a dataset. */
public final class BulkQueries {
  private static final String PATTERN = "pattern";
  private static final String COUNT = "count";
  private static final String TEXT = "text";
  private static final String PLACE = "place";
  private static final StructType COUNTS =
      new StructType()
          .add(PATTERN, DataTypes.BinaryType, false)
          .add(COUNT, DataTypes.LongType, false);
  private static final StructType HITS =
      new StructType()
          .add(PATTERN, DataTypes.BinaryType, false)
          .add("document", DataTypes.LongType, false)
          .add("name", DataTypes.StringType, false)
          .add("start", DataTypes.LongType, false)
          .add("end", DataTypes.LongType, false)
          .add("strand", DataTypes.StringType, false);

  private final SparkSession spark;
  private final RemoteSet set;
  private @Nullable JavaRDD<Integer> placed;

  public BulkQueries(SparkSession spark, RemoteSet set) {
    this.spark = spark;
    this.set = set;
  }

  public Dataset<Row> count(Dataset<?> patterns, LocateOptions options) {
    DataType type = typeOf(patterns);
    return ask(patterns, new Counts(new Search(options)), COUNTS)
        .groupBy(PATTERN)
        .agg(least(sum(COUNT), lit(options.limit())).as(COUNT))
        .withColumn(PATTERN, col(PATTERN).cast(type));
  }

  public Dataset<Row> locate(Dataset<?> patterns, LocateOptions options) {
    DataType type = typeOf(patterns);
    Search search = new Search(options);
    StructType schema =
        search.allowsErrors() ? HITS.add("errors", DataTypes.IntegerType, false) : HITS;
    if (search.alignments) {
      schema =
          schema.add(TEXT, DataTypes.BinaryType, false).add("cigar", DataTypes.StringType, false);
    }
    Dataset<Row> hits = ask(patterns, new Hits(set, search), schema);
    if (search.alignments) {
      hits = hits.withColumn(TEXT, col(TEXT).cast(type));
    }
    if (options.limit() < Integer.MAX_VALUE) {
      WindowSpec ofPattern =
          Window.partitionBy(PATTERN).orderBy("document", "start", "end", "strand");
      hits =
          hits.withColumn(PLACE, row_number().over(ofPattern))
              .where(col(PLACE).leq(options.limit()))
              .drop(PLACE);
    }
    return hits.withColumn(PATTERN, col(PATTERN).cast(type));
  }

  private Dataset<Row> ask(Dataset<?> patterns, ShardQuery.Question question, StructType schema) {
    RemoteSet shards = set;
    JavaRDD<byte[]> distinct =
        patterns
            .toDF(PATTERN)
            .select(col(PATTERN).cast(DataTypes.BinaryType))
            .distinct()
            .javaRDD()
            .map(BulkQueries::bytesOf);
    JavaRDD<Row> rows =
        placed()
            .cartesian(distinct)
            .mapPartitions(pairs -> new ShardQuery(shards, pairs, question));
    return spark.createDataFrame(rows, schema);
  }

  /**
   * Has each shard copied to an executor, and its number cached there. Spark then prefers that
   * executor for every task on the shard, and finds another if it is lost.
   */
  private synchronized JavaRDD<Integer> placed() {
    if (placed == null) {
      RemoteSet shards = set;
      JavaRDD<Integer> places =
          Tasks.numbers(
                  JavaSparkContext.fromSparkContext(spark.sparkContext()),
                  set.table().members().size())
              .map(
                  place -> {
                    shards.open(place).close();
                    return place;
                  })
              .persist(StorageLevel.MEMORY_AND_DISK());
      Tasks.unwrapped(places::count);
      placed = places;
    }
    return placed;
  }

  private static DataType typeOf(Dataset<?> patterns) {
    StructField[] columns = patterns.schema().fields();
    DataType type = columns.length == 1 ? columns[0].dataType() : DataTypes.NullType;
    if (!(type instanceof StringType || type instanceof BinaryType)) {
      throw new BadInputException(
          "the patterns must be one column of string or binary, not "
              + patterns.schema().simpleString());
    }
    return type;
  }

  private static byte[] bytesOf(Row row) {
    if (row.isNullAt(0)) {
      throw new BadInputException("a pattern is null; fill or drop the nulls");
    }
    return (byte[]) row.get(0);
  }

  /** {@link LocateOptions}, in a form that can travel to the executors. */
  private record Search(
      long limit, boolean bothStrands, boolean iupac, int mismatches, int edits, boolean alignments)
      implements Serializable {
    Search(LocateOptions options) {
      this(
          options.limit(),
          options.bothStrands(),
          options.iupac(),
          options.mismatches(),
          options.edits(),
          options.alignments());
    }

    boolean allowsErrors() {
      return mismatches > 0 || edits > 0;
    }

    LocateOptions options() {
      LocateOptions exact =
          LocateOptions.defaults()
              .withLimit(limit)
              .withBothStrands(bothStrands)
              .withIupac(iupac)
              .withAlignments(alignments);
      return edits > 0 ? exact.withEdits(edits) : exact.withMismatches(mismatches);
    }
  }

  /** Only the first shard reports zeros, which gives every pattern a row and shuffles few. */
  private record Counts(Search search) implements ShardQuery.Question {
    @Override
    public Stream<Row> ask(Index shard, int place, List<byte[]> patterns, Resources resources) {
      long[] counts = shard.countAll(patterns, search.options(), resources);
      return IntStream.range(0, counts.length)
          .filter(i -> counts[i] > 0 || place == 0)
          .mapToObj(i -> RowFactory.create(patterns.get(i), counts[i]));
    }
  }

  private record Hits(RemoteSet set, Search search) implements ShardQuery.Question {
    @Override
    public Stream<Row> ask(Index shard, int place, List<byte[]> patterns, Resources resources) {
      long first = set.table().members().get(place).firstDocument();
      return shard
          .locateAll(patterns, search.options(), resources)
          .map(hit -> row(patterns.get(hit.pattern()), first + hit.document(), hit));
    }

    private Row row(byte[] pattern, long document, Hit hit) {
      List<Object> cells = new ArrayList<>();
      Collections.addAll(
          cells,
          pattern,
          document,
          hit.name(),
          hit.start(),
          hit.end(),
          hit.isReverse() ? "-" : "+");
      if (search.allowsErrors()) {
        cells.add(hit.errors());
      }
      if (search.alignments) {
        Collections.addAll(cells, hit.text(), hit.cigar());
      }
      return RowFactory.create(cells.toArray());
    }
  }
}
