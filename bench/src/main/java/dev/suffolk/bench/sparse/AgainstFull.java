package dev.suffolk.bench.sparse;

import dev.suffolk.bench.process.Run;
import dev.suffolk.bench.report.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Alternates sparse builds with the full one, each in a process of its own. */
@Command(
    name = "sparse.AgainstFull",
    mixinStandardHelpOptions = true,
    description = "Compares wall time, and the peak of RssAnon as sampled every 10 ms. Linux only.")
public final class AgainstFull implements Callable<Integer> {
  private static final int SAMPLE_MILLIS = 10;

  @Parameters(arity = "1..*", paramLabel = "COLLECTION")
  List<Path> collections = new ArrayList<>();

  @Option(
      names = "--also",
      paramLabel = "NAME=ARGUMENTS",
      description = "Another build, such as 'heap=sparse --every 100 --kind heap'.")
  Map<String, String> others = new LinkedHashMap<>();

  @Option(names = "--skip", split = ",", description = "Leave out 'full' or 'sparse'.")
  List<String> skipped = new ArrayList<>();

  @Option(names = "--runs", description = "Each figure is the median of these.")
  int runs = 3;

  @Option(names = "--scratch", description = "A folder on the disk that is to be measured.")
  Path scratch = Run.HOME.resolve("bench/target");

  private final Table seconds = new Table("seconds", 2);
  private final Table megabytes = new Table("peak anonymous MB", 0);

  public static void main(String[] args) {
    System.exit(new CommandLine(new AgainstFull()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Map<String, String> builds = new LinkedHashMap<>();
    builds.put("full", "build");
    builds.put("sparse", "sparse --every 100");
    skipped.forEach(builds::remove);
    builds.putAll(others);
    Path folder = Files.createTempDirectory(scratch, "sparse-benchmark");
    try {
      for (Path collection : collections) {
        // This builds the launcher's jar, and brings the collection into the page cache.
        Run.of(
            "{suffolk} --version; cat {input} >/dev/null",
            Map.of("suffolk", Run.HOME.resolve("suffolk"), "input", collection));
        for (int run = 0; run < runs; run++) {
          for (Map.Entry<String, String> build : builds.entrySet()) {
            measure(build.getKey(), build.getValue(), collection, folder.resolve("out"));
          }
        }
      }
    } finally {
      Run.of("rm -rf {folder}", Map.of("folder", folder));
    }
    for (Table table : List.of(seconds, megabytes)) {
      System.out.println(table.markdown());
      if (skipped.isEmpty()) {
        System.out.println(table.ratios(List.of("full/sparse")).markdown());
      }
    }
    return 0;
  }

  private void measure(String name, String arguments, Path collection, Path output)
      throws IOException, InterruptedException {
    Run.of("rm -rf {output}; sync", Map.of("output", output));
    List<String> command = new ArrayList<>(List.of(Run.HOME.resolve("suffolk").toString()));
    command.addAll(List.of(arguments.split(" ", -1)));
    command.addAll(List.of(collection.toString(), "-o", output.toString(), "--quiet"));
    long start = System.nanoTime();
    // The launcher becomes the JVM, so this is the process to watch.
    Process process = new ProcessBuilder(command).inheritIO().start();
    long peak = 0;
    while (!process.waitFor(SAMPLE_MILLIS, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, anonymousBytes(process));
    }
    double elapsed = (System.nanoTime() - start) / 1e9;
    if (process.exitValue() != 0) {
      throw new IOException(command + " failed");
    }
    String column = String.valueOf(collection.getFileName());
    System.err.printf("%s %s %.2f s%n", column, name, elapsed);
    seconds.add(name, column, elapsed);
    megabytes.add(name, column, peak / 1e6);
  }

  private static long anonymousBytes(Process process) {
    try {
      for (String line : Files.readAllLines(Path.of("/proc/" + process.pid() + "/status"))) {
        if (line.startsWith("RssAnon:")) {
          return 1024
              * Long.parseLong(line.substring(line.indexOf(':') + 1, line.length() - 2).trim());
        }
      }
      return 0;
    } catch (IOException ended) {
      return 0;
    }
  }
}
