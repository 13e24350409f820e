// Written by .ci/RenewApi.java.
package dev.suffolk.spark;

import dev.suffolk.LocateOptions;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

public final class SparkIndex {
  SparkIndex() {}
  public static SparkIndex open(SparkSession spark, String folder) { throw null; }
  public long documents() { throw null; }
  public long symbols() { throw null; }
  public int shards() { throw null; }
  public Dataset<Row> count(Dataset<?> patterns) { throw null; }
  public Dataset<Row> count(Dataset<?> patterns, LocateOptions options) { throw null; }
  public Dataset<Row> locate(Dataset<?> patterns) { throw null; }
  public Dataset<Row> locate(Dataset<?> patterns, LocateOptions options) { throw null; }
}
