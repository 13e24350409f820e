package dev.suffolk.spark;

import dev.suffolk.CompactOptions;
import dev.suffolk.CompactOptions.Bits;
import dev.suffolk.CompactOptions.Kind;
import dev.suffolk.CompactOptions.Sampling;
import dev.suffolk.CompactOptions.Shape;
import dev.suffolk.OptionalPart;
import dev.suffolk.engine.internal.shardset.ShardTable;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.spark.internal.ShardForm;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The job's command line. Options that {@code suffolk build} has mean the same here. */
@Command(
    name = "suffolk-spark.jar",
    description = "Build a shard set on Spark.",
    sortOptions = false)
final class JobCommand implements Runnable {
  private static final List<String> OF_FILES = List.of("--format", "--field", "--encoding");
  private static final List<String> OF_TABLES =
      List.of("--name-column", "--text-column", "--order-by");
  private static final List<String> OF_COMPACT =
      List.of("--kind", "--bits", "--shape", "--sample", "--sampling");

  @Spec CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "INPUT", description = "Files, folders or patterns.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "INDEX",
      description = "The set to make.")
  String output;

  @Option(names = "--force", description = "Replace an index that is there.")
  boolean force;

  @Option(
      names = "--shard-size",
      paramLabel = "SYMBOLS",
      converter = Size.class,
      description = "Default: 512m.")
  long shardSize = SparkIndexBuilder.DEFAULT_SHARD_SIZE;

  @Option(names = "--format", description = "auto, fasta, fastq, lines, files or jsonl.")
  InputFormat format = InputFormat.AUTO;

  @Option(names = "--field", paramLabel = "NAME", description = "The field of JSON Lines to index.")
  @Nullable String field;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Of text without a byte-order mark.")
  @Nullable Charset encoding;

  @Option(
      names = "--table",
      paramLabel = "SOURCE",
      description = "Read rows through Spark: parquet, json, orc.")
  @Nullable String table;

  @Option(names = "--name-column", paramLabel = "NAME", description = "Default: name.")
  String nameColumn = "name";

  @Option(names = "--text-column", paramLabel = "NAME", description = "Default: text.")
  String textColumn = "text";

  @Option(
      names = "--order-by",
      split = ",",
      paramLabel = "NAME",
      description = "Sort rows by these, then by name.")
  List<String> orderBy = new ArrayList<>();

  @Option(names = "--keep-case", description = "Don't fold FASTA and FASTQ to upper case.")
  boolean keepCase;

  @Option(names = "--ignore-case", description = "Fold ASCII letters in any input.")
  boolean ignoreCase;

  @Option(names = "--skip-empty", description = "Leave out empty documents.")
  boolean skipEmpty;

  @Option(
      names = "--with",
      split = ",",
      paramLabel = "PART",
      description = "lcp, bwt, ranking or words.")
  List<OptionalPart> parts = new ArrayList<>();

  @Option(names = "--no-da", description = "Don't store the document array.")
  boolean noDocumentArray;

  @Option(names = "--compact", description = "Make compact shards, shaped by the next options.")
  boolean compact;

  @Option(names = "--kind", description = "fm, psi-ef or psi-delta.")
  Kind kind = CompactOptions.defaults().kind();

  @Option(names = "--bits", description = "hybrid, plain, rrr or sd.")
  Bits bits = CompactOptions.defaults().bits();

  @Option(names = "--shape", description = "huffman or balanced.")
  Shape shape = CompactOptions.defaults().shape();

  @Option(names = "--sample", description = "Store one in so many entries of the suffix array.")
  int sample = CompactOptions.defaults().sample();

  @Option(names = "--sampling", description = "text or suffix.")
  Sampling sampling = CompactOptions.defaults().sampling();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** A size, with k, m, g or t for powers of 1024. */
  static final class Size implements ITypeConverter<Long> {
    @Override
    public Long convert(String value) {
      try {
        return ShardTable.requireShardSize(JavaUtils.byteStringAsBytes(value));
      } catch (IllegalArgumentException wrong) {
        throw new TypeConversionException("'" + value + "' isn't a size such as 512m or 2g");
      }
    }
  }

  static CommandLine commandLine() {
    return new CommandLine(new JobCommand())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .registerConverter(Kind.class, JobCommand::kindOf)
        .setParameterExceptionHandler(
            (wrong, args) -> {
              wrong
                  .getCommandLine()
                  .getErr()
                  .println("suffolk: " + wrong.getMessage() + "; see --help");
              return CommandLine.ExitCode.USAGE;
            })
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (!(failure instanceof SuffolkException)) {
                throw failure;
              }
              command.getErr().println("suffolk: " + failure.getMessage());
              return CommandLine.ExitCode.SOFTWARE;
            });
  }

  @Override
  public void run() {
    checkOptions();
    // Spark stops the session with the JVM, and tells a cluster manager how the job ended.
    SparkIndex index = builder(SparkSession.builder().getOrCreate()).build(output);
    spec.commandLine()
        .getErr()
        .println(
            "suffolk: built %s: %s documents, %s symbols, %s shards"
                .formatted(output, index.documents(), index.symbols(), index.shards()));
  }

  private void checkOptions() {
    refuse(table != null, OF_FILES, " doesn't go with --table");
    refuse(table == null, OF_TABLES, " needs --table");
    refuse(!compact, OF_COMPACT, " needs --compact");
    refuse(keepCase, List.of("--ignore-case"), " and --keep-case exclude each other");
    refuse(
        format != InputFormat.AUTO && format != InputFormat.JSONL,
        List.of("--field"),
        " goes only with JSON Lines");
    refuse(
        sample < 1 || sample > CompactOptions.MAX_SAMPLE,
        List.of("--sample"),
        " must be from 1 to " + CompactOptions.MAX_SAMPLE);
  }

  private void refuse(boolean when, List<String> options, String reason) {
    for (String option : options) {
      if (when && spec.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new ParameterException(spec.commandLine(), option + reason);
      }
    }
  }

  private SparkIndexBuilder builder(SparkSession spark) {
    SparkIndexBuilder builder =
        table == null
            ? SparkIndexBuilder.ofFiles(spark, inputs).format(format)
            : SparkIndexBuilder.of(
                rows(spark, table), nameColumn, textColumn, orderBy.toArray(String[]::new));
    if (field != null) {
      builder.format(InputFormat.JSONL).field(field);
    }
    if (encoding != null) {
      builder.encoding(encoding);
    }
    if (keepCase) {
      builder.keepCase();
    } else if (ignoreCase) {
      builder.ignoreCase();
    }
    if (compact) {
      builder.compact(new ShardForm.Compact(kind, bits, shape, sampling, sample).options());
    }
    return builder
        .shardSize(shardSize)
        .skipEmpty(skipEmpty)
        .with(parts.toArray(OptionalPart[]::new))
        .storeDocumentArray(!noDocumentArray)
        .force(force);
  }

  /** Spark would read a malformed record as a row of nulls. */
  private Dataset<Row> rows(SparkSession spark, String source) {
    return spark
        .read()
        .format(source)
        .option("mode", "FAILFAST")
        .load(inputs.toArray(String[]::new));
  }

  private static Kind kindOf(String word) {
    try {
      return Kind.valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
    } catch (IllegalArgumentException wrong) {
      throw new TypeConversionException("'" + word + "' isn't one of fm, psi-ef, psi-delta");
    }
  }
}
