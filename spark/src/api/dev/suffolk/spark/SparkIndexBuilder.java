// Written by .ci/RenewApi.java.
package dev.suffolk.spark;

import dev.suffolk.CompactOptions;
import dev.suffolk.OptionalPart;
import dev.suffolk.io.InputFormat;
import java.nio.charset.Charset;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;

public final class SparkIndexBuilder {
  SparkIndexBuilder() {}
  public static SparkIndexBuilder ofFiles(SparkSession spark, List<String> inputs) { throw null; }
  public static SparkIndexBuilder of(Dataset<?> documents, String nameColumn, String textColumn, String... orderBy) { throw null; }
  public SparkIndexBuilder shardSize(long symbols) { throw null; }
  public SparkIndexBuilder format(InputFormat format) { throw null; }
  public SparkIndexBuilder field(String field) { throw null; }
  public SparkIndexBuilder nameField(String field) { throw null; }
  public SparkIndexBuilder nameByFile(boolean byFile) { throw null; }
  public SparkIndexBuilder include(String glob) { throw null; }
  public SparkIndexBuilder exclude(String glob) { throw null; }
  public SparkIndexBuilder encoding(Charset encoding) { throw null; }
  public SparkIndexBuilder keepCase() { throw null; }
  public SparkIndexBuilder ignoreCase() { throw null; }
  public SparkIndexBuilder skipEmpty(boolean skipEmpty) { throw null; }
  public SparkIndexBuilder with(OptionalPart... more) { throw null; }
  public SparkIndexBuilder storeDocumentArray(boolean store) { throw null; }
  public SparkIndexBuilder compact(CompactOptions options) { throw null; }
  public SparkIndexBuilder force(boolean force) { throw null; }
  public SparkIndex build(String target) { throw null; }
}
