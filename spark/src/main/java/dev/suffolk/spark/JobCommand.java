package dev.suffolk.spark;

import dev.suffolk.Index;
import dev.suffolk.IndexBuilder;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.options.internal.BuildOptions;
import dev.suffolk.options.internal.ReadingOptions;
import dev.suffolk.options.internal.WrongCall;
import dev.suffolk.spark.internal.FileFeed;
import dev.suffolk.spark.internal.Storage;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The job's command line. It shares most of its options with {@code suffolk build}. */
@Command(
    name = "suffolk-spark.jar",
    description = "Build a shard set on Spark.",
    sortOptions = false)
final class JobCommand implements Runnable {
  private static final List<String> OF_FILES =
      List.of(
          "--format",
          "--field",
          "--encoding",
          "--include",
          "--exclude",
          "--name-field",
          "--name-by-file");
  private static final List<String> OF_TABLES =
      List.of("--name-column", "--text-column", "--order-by");

  @Spec CommandSpec spec;

  @Parameters(arity = "0..*", paramLabel = "INPUT", description = "Files, folders or patterns.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "INDEX",
      description = "The set to make.")
  String output;

  @Option(
      names = "--files-from",
      paramLabel = "FILE",
      description = "Also read the inputs that it lists, one a line.")
  List<String> lists = new ArrayList<>();

  @Mixin ReadingOptions reading;
  @Mixin BuildOptions options;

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

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  static CommandLine commandLine() {
    return new CommandLine(new JobCommand())
        .setExpandAtFiles(false)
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
    if (inputs.isEmpty() && lists.isEmpty()) {
      throw new ParameterException(
          spec.commandLine(), "give an INPUT, or a list of them with --files-from");
    }
    refuse(table != null, OF_FILES, " doesn't go with --table");
    refuse(table == null, OF_TABLES, " needs --table");
    try {
      applyTo(Index.builder());
    } catch (WrongCall wrong) {
      throw new ParameterException(spec.commandLine(), wrong.getMessage(), wrong);
    }
  }

  private void applyTo(IndexBuilder builder) {
    reading.applyTo(builder);
    options.applyTo(builder);
  }

  private void refuse(boolean when, List<String> names, String reason) {
    for (String option : names) {
      if (when && spec.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new ParameterException(spec.commandLine(), option + reason);
      }
    }
  }

  private SparkIndexBuilder builder(SparkSession spark) {
    for (String list : lists) {
      inputs.addAll(FileFeed.listedIn(list, Storage.of(spark)));
    }
    SparkIndexBuilder builder =
        table == null
            ? SparkIndexBuilder.ofFiles(spark, inputs)
            : SparkIndexBuilder.of(
                rows(spark, table), nameColumn, textColumn, orderBy.toArray(String[]::new));
    // Executors parse the arguments again, since not every option's value can be serialized.
    String[] args = spec.commandLine().getParseResult().originalArgs().toArray(String[]::new);
    return builder.set(to -> parsed(args).applyTo(to));
  }

  private static JobCommand parsed(String[] args) {
    return (JobCommand) commandLine().parseArgs(args).commandSpec().userObject();
  }

  /** Spark would read a malformed record as a row of nulls. */
  private Dataset<Row> rows(SparkSession spark, String source) {
    return spark
        .read()
        .format(source)
        .option("mode", "FAILFAST")
        .load(inputs.toArray(String[]::new));
  }
}
