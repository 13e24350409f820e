package dev.suffolk.spark;

import dev.suffolk.LocateOptions;
import dev.suffolk.spark.internal.BulkQueries;
import dev.suffolk.spark.internal.RemoteSet;
import dev.suffolk.spark.internal.Storage;
import dev.suffolk.spark.internal.Tasks;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A shard set on a cluster's storage, open for bulk queries. It holds nothing that needs closing.
 *
 * <p>Patterns are a dataset of one column, of strings or of binary, and each distinct one is asked
 * once. The first query has every shard copied to an executor's disk, where later ones find it.
 */
public final class SparkIndex {
  private final RemoteSet set;
  private final BulkQueries queries;

  SparkIndex(SparkSession spark, String folder, Storage storage) {
    this.set = RemoteSet.read(Storage.path(folder), storage);
    this.queries = new BulkQueries(spark, set);
  }

  /** Opens the shard set at a path or URI of any Hadoop file system. */
  public static SparkIndex open(SparkSession spark, String folder) {
    Tasks.requireDriverFlags();
    return new SparkIndex(spark, folder, Storage.of(spark));
  }

  /** Returns the number of documents. */
  public long documents() {
    return set.table().documents();
  }

  /** Returns the text's length: all bytes, a separator for each document, and the terminator. */
  public long symbols() {
    return set.table().symbols();
  }

  /** Returns the number of shards. */
  public int shards() {
    return set.table().members().size();
  }

  /** Returns a row for each pattern, in no order, with the columns "pattern" and "count". */
  public Dataset<Row> count(Dataset<?> patterns) {
    return count(patterns, LocateOptions.defaults());
  }

  /** Returns the same rows, with the number of hits that these options give. */
  public Dataset<Row> count(Dataset<?> patterns, LocateOptions options) {
    return queries.count(patterns, options);
  }

  /**
   * Returns a row for each hit, in no order, with the columns "pattern", "document", "name",
   * "start", "end" and "strand", which is + or -.
   */
  public Dataset<Row> locate(Dataset<?> patterns) {
    return locate(patterns, LocateOptions.defaults());
  }

  /**
   * Returns the same rows for the hits that these options give. Mismatches or edits add the column
   * "errors", and alignments add "text" and "cigar".
   */
  public Dataset<Row> locate(Dataset<?> patterns, LocateOptions options) {
    return queries.locate(patterns, options);
  }
}
