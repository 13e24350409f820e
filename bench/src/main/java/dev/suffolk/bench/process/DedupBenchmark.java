package dev.suffolk.bench.process;

import dev.suffolk.bench.report.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures {@code dedup} beside {@code build}, and on a growing folder of shards. */
@Command(
    name = "process.DedupBenchmark",
    mixinStandardHelpOptions = true,
    description = "Compares time and peak RSS of whole processes. It needs GNU time.")
public final class DedupBenchmark implements Callable<Integer> {
  private static final String SUFFOLK = Run.quote(Run.HOME.resolve("suffolk"));
  private static final int SHARDS = 100;

  @Parameters(paramLabel = "COLLECTION", description = "Files of lines, taken as JSON Lines.")
  List<Path> collections = new ArrayList<>();

  @Option(names = "--min-length", split = ",", description = "The first is also that of --sources.")
  List<Long> lengths = new ArrayList<>(List.of(100L));

  @Option(names = "--sources", description = "A tree, whose C files are dealt to 100 zstd shards.")
  @Nullable Path sources;

  @Option(names = "--shards", description = "How many of those to take, and then a tenth of it.")
  int shards = SHARDS;

  @Option(names = "--memory", description = "The budget for those shards.")
  String memory = "1g";

  @Option(names = "--threads")
  int threads = 2;

  @Option(names = "--runs", description = "Each figure is the median of these.")
  int runs = 3;

  @Option(names = "--scratch", description = "A folder on the disk that is to be measured.")
  Path scratch = Run.HOME.resolve("bench/target");

  private final Table seconds = new Table("seconds", 2);
  private final Table mebibytes = new Table("peak RSS in MiB", 0);

  public static void main(String[] args) {
    System.exit(new CommandLine(new DedupBenchmark()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "dedup-benchmark");
    try {
      // This builds the launcher's jar.
      Run.of(SUFFOLK + " --version", Map.of());
      for (Path collection : collections) {
        measureBesideBuild(collection, folder);
      }
      if (sources != null) {
        measureShards(JsonLines.cFiles(sources), folder);
      }
    } finally {
      Run.of("rm -rf {folder}", Map.of("folder", folder));
    }
    System.out.println(seconds.markdown());
    System.out.println(mebibytes.markdown());
    return 0;
  }

  private void measureBesideBuild(Path collection, Path folder)
      throws IOException, InterruptedException {
    String name = String.valueOf(collection.getFileName());
    Path input = folder.resolve("in.jsonl");
    JsonLines.ofLines(collection, input);
    for (int run = 0; run < runs; run++) {
      measure("build", name, input, folder.resolve("out"));
      for (long length : lengths) {
        measure("dedup --min-length " + length, name, input, folder.resolve("out"));
      }
    }
  }

  private void measureShards(List<Path> files, Path folder)
      throws IOException, InterruptedException {
    String dedup = "dedup --min-length " + lengths.get(0);
    Path input = Files.createDirectory(folder.resolve("shards"));
    Path free = folder.resolve("free");
    Path tight = folder.resolve("tight");
    int written = 0;
    for (int count : List.of(Math.max(1, shards / 10), shards)) {
      for (; written < count; written++) {
        JsonLines.ofFiles(
            files, written, SHARDS, input.resolve("%02d.jsonl.zst".formatted(written)));
      }
      for (int run = 0; run < runs; run++) {
        measure(dedup, count + " shards", input, free);
        measure(dedup + " --memory " + memory, count + " shards", input, tight);
        Run.of("diff -r {free} {tight}", Map.of("free", free, "tight", tight));
      }
    }
  }

  private void measure(String command, String name, Path input, Path output)
      throws IOException, InterruptedException {
    Map<String, ?> values = Map.of("input", input, "output", output, "threads", threads);
    // Nobody pays for writing what another left in the page cache.
    Run.of("rm -rf {output}; sync", values);
    Run result =
        Run.of(SUFFOLK + " " + command + " {input} -o {output} --threads {threads}", values);
    System.err.printf("%s, %s:%n%s", name, command, result.output());
    seconds.add(command, name, result.seconds());
    mebibytes.add(command, name, (double) result.peakResidentBytes() / (1 << 20));
  }
}
