package dev.suffolk.bench.process;

import dev.suffolk.bench.report.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Alternates Suffolk with its peers, each in a process of its own. */
@Command(
    name = "process.BuildBenchmark",
    mixinStandardHelpOptions = true,
    description = {
      "Compares time and peak RSS of whole processes. It needs GNU time, gcc and libdivsufsort.",
      "The standing contestants are build, build-lcp, sorter and divsufsort."
    })
public final class BuildBenchmark implements Callable<Integer> {
  private static final String SUFFOLK = Run.quote(Run.HOME.resolve("suffolk"));
  private static final String BUILD =
      "SUFFOLK_JAVA_OPTS=-Xmx64m " + SUFFOLK + " build {input} -o {output} --threads {threads}";

  @Parameters(arity = "1..*", paramLabel = "COLLECTION")
  List<Path> collections = new ArrayList<>();

  @Option(
      names = "--peer",
      paramLabel = "NAME=COMMAND",
      description = {
        "{input} is the collection, {text} its exported text, {output} a path to write to or",
        "below, and {threads} the count. A printed line 'seconds S' replaces the process's time."
      })
  Map<String, String> peers = new LinkedHashMap<>();

  @Option(names = "--skip", split = ",", description = "Standing contestants to leave out.")
  List<String> skipped = new ArrayList<>();

  @Option(names = "--ratio", split = ",", paramLabel = "A/B", description = "Times to compare.")
  List<String> ratios = new ArrayList<>(List.of("divsufsort/sorter"));

  @Option(names = "--threads")
  int threads = 2;

  @Option(names = "--runs", description = "Each figure is the median of these.")
  int runs = 3;

  @Option(names = "--scratch", description = "A folder on the disk that is to be measured.")
  Path scratch = Run.HOME.resolve("bench/target");

  @Option(names = "--charts", description = "A folder for CSV files and charts.")
  @Nullable Path charts;

  private final Table seconds = new Table("seconds", 2);
  private final Table nanoseconds = new Table("ns a symbol", 1);
  private final Table megabytes = new Table("peak RSS in MB", 0);
  private final Table bytesPerSymbol = new Table("peak RSS in bytes a symbol", 2);

  public static void main(String[] args) {
    System.exit(new CommandLine(new BuildBenchmark()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Map<String, String> contestants = contestants();
    Path folder = Files.createTempDirectory(scratch, "build-benchmark");
    try {
      for (Path collection : collections) {
        measure(collection, contestants, folder);
      }
    } finally {
      Run.of("rm -rf {folder}", Map.of("folder", folder));
    }
    for (Table table :
        List.of(seconds, seconds.ratios(ratios), nanoseconds, megabytes, bytesPerSymbol)) {
      System.out.println(table.markdown());
    }
    if (charts != null) {
      seconds.save(charts, "build-time", false);
      bytesPerSymbol.save(charts, "build-memory", false);
    }
    return 0;
  }

  private Map<String, String> contestants() throws IOException, InterruptedException {
    Map<String, String> contestants = new LinkedHashMap<>();
    contestants.put("build", BUILD);
    contestants.put("build-lcp", BUILD + " --with lcp");
    contestants.put("sorter", Run.java("-Xmx64m", SortOnce.class) + " {text} {threads}");
    contestants.put(
        "divsufsort", Run.compile("gcc", "c/divsufsort_driver.c", "-ldivsufsort") + " {text}");
    skipped.forEach(contestants::remove);
    contestants.putAll(peers);
    return contestants;
  }

  private void measure(Path collection, Map<String, String> contestants, Path folder)
      throws IOException, InterruptedException {
    String name = String.valueOf(collection.getFileName());
    Path text = folder.resolve("text");
    Map<String, ?> values =
        Map.of(
            "input", collection, "text", text, "output", folder.resolve("out"), "threads", threads);
    // This also builds the launcher's jar, and brings the collection into the page cache.
    Run.of(SUFFOLK + " sparse {input} --every 1000000 -o {output}", values);
    Run.of(SUFFOLK + " export {output} text -o {text}", values);
    double symbols = Files.size(text);
    for (int run = 0; run < runs; run++) {
      for (Map.Entry<String, String> contestant : contestants.entrySet()) {
        // Nobody pays for writing what another left in the page cache.
        Run.of("rm -rf {output}*; sync", values);
        Run result = Run.of(contestant.getValue(), values);
        System.err.printf("%s %s %.2f s%n", name, contestant.getKey(), result.seconds());
        seconds.add(contestant.getKey(), name, result.seconds());
        nanoseconds.add(contestant.getKey(), name, result.seconds() * 1e9 / symbols);
        megabytes.add(contestant.getKey(), name, result.peakResidentBytes() / 1e6);
        bytesPerSymbol.add(contestant.getKey(), name, result.peakResidentBytes() / symbols);
      }
    }
    Run.of("rm -rf {output}*", values);
  }
}
