package dev.suffolk.bench.spark;

import dev.suffolk.Index;
import dev.suffolk.bench.process.Run;
import dev.suffolk.bench.report.Table;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Spark stays off this class path: the job runs as a process, on the spark module's test cluster.
 */
@Command(
    name = "spark.JobBenchmark",
    mixinStandardHelpOptions = true,
    description = {
      "Times the Spark job, and 'build --shard-size' on two threads.",
      "It needs GNU time, and 'mvn package -DskipTests' first."
    })
public final class JobBenchmark implements Callable<Integer> {
  private static final Path SPARK = Run.HOME.resolve("spark/target").toAbsolutePath();
  private static final String SUFFOLK = Run.quote(Run.HOME.resolve("suffolk"));
  private static final String ARGUMENTS = " {input} -o {output} --shard-size {size} ";

  @Parameters(paramLabel = "COLLECTION")
  Path collection;

  @Option(names = "--shards")
  int shards = 8;

  @Option(
      names = "--clusters",
      split = ",",
      paramLabel = "ExC",
      description = "Executors, and the cores of each.")
  List<String> clusters = new ArrayList<>(List.of("1x2", "2x1"));

  @Option(names = "--runs", description = "Each figure is the median of these.")
  int runs = 3;

  @Option(names = "--compact", description = "Build compact shards.")
  boolean compact;

  @Option(names = "--scratch", description = "A folder on the disk that is to be measured.")
  Path scratch = Run.HOME.resolve("bench/target");

  public static void main(String[] args) {
    System.exit(new CommandLine(new JobBenchmark()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "job-benchmark").toAbsolutePath();
    try {
      Table seconds = measure(folder);
      System.out.println(seconds.markdown());
      System.out.println(
          seconds
              .ratios(clusters.stream().map(cluster -> cluster + "/direct").toList())
              .markdown());
    } finally {
      Run.of("rm -rf {folder}", Map.of("folder", folder));
    }
    return 0;
  }

  private Table measure(Path folder) throws IOException, InterruptedException {
    Path output = folder.resolve("out");
    Map<String, Object> values = new HashMap<>();
    values.putAll(Map.of("input", collection.toAbsolutePath(), "output", output, "folder", folder));
    values.put("size", "64m");
    String form = compact ? "--compact" : "";
    String direct = SUFFOLK + " build" + ARGUMENTS + "--threads 2 " + form;
    // This also builds the launcher's jar, and brings the collection into the page cache.
    Run.of(direct, values);
    try (Index index = Index.open(output)) {
      values.put("size", index.symbols() / shards + 1);
    }
    Table seconds = new Table("seconds", 2);
    String name = String.valueOf(collection.getFileName());
    for (int run = 0; run < runs; run++) {
      seconds.add("direct", name, time(direct, values, output).seconds());
      for (String cluster : clusters) {
        String shape = cluster.replace('x', ' ');
        Run job = time(job() + " {folder} " + shape + ARGUMENTS + form, values, output);
        seconds.add(cluster, name, job.seconds());
        double startUp = Double.parseDouble(job.printed("start-up").orElseThrow());
        seconds.add(cluster + " start-up", name, startUp);
      }
    }
    return seconds;
  }

  private static Run time(String command, Map<String, Object> values, Path output)
      throws IOException, InterruptedException {
    // Nobody pays for writing what another left in the page cache.
    Run.of("rm -rf {folder}/*; sync", values);
    Run run = Run.of(command, values);
    try (Index index = Index.open(output)) {
      System.err.printf(
          "%.2f s: %d shards, %d symbols, %d bytes%n",
          run.seconds(),
          index.info().shards().orElseThrow(),
          index.symbols(),
          index.info().totalBytes());
    }
    return run;
  }

  private static String job() throws IOException {
    String classpath =
        String.join(
            File.pathSeparator,
            Files.readString(SPARK.resolve("spark-classpath")).strip(),
            SPARK.resolve("suffolk-spark.jar").toString(),
            SPARK.resolve("test-classes").toString());
    return String.join(
        " ",
        "SPARK_LOCAL_IP=127.0.0.1",
        Run.quote(Path.of(System.getProperty("java.home"), "bin", "java")),
        Run.quote("@" + Run.HOME.resolve("config/jvm.options")),
        "--add-opens=java.base/java.nio=ALL-UNNAMED -Xmx1g",
        Run.quote("-Dsuffolk.target=" + SPARK),
        Run.quote("-Dsuffolk.log=" + SPARK.resolve("spark.log")),
        "-cp",
        Run.quote(classpath),
        "dev.suffolk.spark.TimedJob");
  }
}
