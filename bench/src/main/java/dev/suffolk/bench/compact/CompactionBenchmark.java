package dev.suffolk.bench.compact;

import dev.suffolk.Index;
import dev.suffolk.bench.process.Run;
import dev.suffolk.bench.report.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the commands that make and first query a compact index, each in a process of its own. */
@Command(
    name = "compact.CompactionBenchmark",
    mixinStandardHelpOptions = true,
    description = "Times build, the compact after it, and one count. It needs GNU time.")
public final class CompactionBenchmark implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "COLLECTION")
  List<Path> collections = new ArrayList<>();

  @Option(names = "--output", description = "A folder that keeps the compact indexes, as NAME.fm.")
  Path output = Run.HOME.resolve("bench/target");

  @Option(names = "--direct", description = "Also time build --compact.")
  boolean direct;

  @Option(names = "--runs", description = "Each figure is the median of these.")
  int runs = 3;

  private final Table seconds = new Table("seconds", 2);
  private final Table memory = new Table("peak RSS in MB", 0);
  private final Table bits = new Table("bits a symbol", 2);

  public static void main(String[] args) {
    System.exit(new CommandLine(new CompactionBenchmark()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Files.createDirectories(output);
    for (Path collection : collections) {
      for (int run = 0; run < runs; run++) {
        measure(collection, collection.getFileName().toString().replaceFirst("\\..*", ""));
      }
    }
    for (Table table : List.of(seconds, seconds.ratios(List.of("compact/build")), memory, bits)) {
      System.out.println(table.markdown());
    }
    return 0;
  }

  private void measure(Path collection, String name) throws IOException, InterruptedException {
    Path compact = output.resolve(name + ".fm");
    Path full = output.resolve(name + ".full");
    Map<String, Path> paths =
        Map.of(
            "suffolk", Run.HOME.resolve("suffolk"), "in", collection, "full", full, "out", compact);
    time("build", name, Run.of("{suffolk} build {in} -o {full} --force", paths));
    time("compact", name, Run.of("{suffolk} compact {full} -o {out} --force", paths));
    Run.of("rm -r {full}", paths);
    if (direct) {
      time(
          "build --compact",
          name,
          Run.of("{suffolk} build {in} -o {out} --compact --force", paths));
    }
    time("count", name, Run.of("{suffolk} count {out} GATTACA", paths));
    try (Index index = Index.open(compact)) {
      index
          .info()
          .partBytes()
          .forEach((part, size) -> bits.add(part, name, 8.0 * size / index.symbols()));
      bits.add("all", name, 8.0 * index.info().totalBytes() / index.symbols());
    }
  }

  private void time(String command, String name, Run run) {
    seconds.add(command, name, run.seconds());
    memory.add(command, name, run.peakResidentBytes() / 1e6);
  }
}
