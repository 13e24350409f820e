package dev.suffolk.bench.workspace;

import dev.suffolk.bench.process.Run;
import dev.suffolk.bench.report.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Time and workspace of each way to compute the document array, on each collection. */
@Command(
    name = "workspace.WorkspaceBenchmark",
    mixinStandardHelpOptions = true,
    description = "Compares document-array methods. It needs Linux, GNU time, g++ and SDSL.")
public final class WorkspaceBenchmark implements Callable<Integer> {
  private static final String SUFFOLK = Run.quote(Run.HOME.resolve("suffolk"));

  @Parameters(
      arity = "1..*",
      paramLabel = "INDEX",
      description = "Full indexes to take arrays from.")
  List<Path> indexes = new ArrayList<>();

  @Option(names = "--methods", split = ",", paramLabel = "METHOD:THREADS")
  List<String> methods =
      List.of(
          "lookup:1",
          "lookup:2",
          "lf:1",
          "lf:2",
          "bit-plain:1",
          "bit-sd:1",
          "isa:1",
          "single-walk",
          "inversion");

  @Option(names = "--no-sdsl", description = "Leave out SDSL, which takes only 32-bit arrays here.")
  boolean noSdsl;

  @Option(
      names = "--peer",
      paramLabel = "NAME=COMMAND",
      description = "It gets {text} and {sa}, and prints 'seconds S', and perhaps 'checksum C'.")
  Map<String, String> peers = new LinkedHashMap<>();

  @Option(names = "--bytes", description = "Of a suffix array's entry: 4 or 8.")
  int bytes = 4;

  @Option(names = "--ratio", split = ",", paramLabel = "A/B", description = "Times to compare.")
  List<String> ratios = List.of("sdsl-plain/lookup:1", "sdsl-plain/lookup:2", "sdsl-sd/lf:2");

  @Option(names = "--charts", description = "A folder for CSV files and charts.")
  @Nullable Path charts;

  private final Table seconds = new Table("seconds", 2);
  private final Table workspace = new Table("workspace in KiB", 1);
  private final Table resident = new Table("growth of peak RSS in KiB", 0);

  public static void main(String[] args) {
    System.exit(new CommandLine(new WorkspaceBenchmark()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!noSdsl) {
      String driver = Run.compile("g++", "cpp/sdsl_document_array.cpp", "-lsdsl");
      peers.put("sdsl-plain", driver + " plain {text} {sa}");
      peers.put("sdsl-sd", driver + " sd {text} {sa}");
    }
    Path folder = Files.createTempDirectory(Run.HOME.resolve("bench/target"), "workspace");
    try {
      for (Path index : indexes) {
        measure(index, folder);
      }
    } finally {
      Run.of("rm -rf {folder}", Map.of("folder", folder));
    }
    for (Table table : List.of(seconds, seconds.ratios(ratios), workspace, resident)) {
      System.out.println(table.markdown());
    }
    if (charts != null) {
      seconds.save(charts, "document-array-time", true);
      workspace.save(charts, "document-array-workspace", true);
    }
    return 0;
  }

  private void measure(Path index, Path folder) throws IOException, InterruptedException {
    String name = String.valueOf(index.getFileName()).replaceFirst("\\.idx$", "");
    Map<String, ?> values =
        Map.of(
            "index",
            index,
            "text",
            folder.resolve("text"),
            "sa",
            folder.resolve("sa"),
            "bytes",
            bytes);
    String export = SUFFOLK + " export {index} ";
    Run.of(export + "text -o {text} && " + export + "sa --bytes {bytes} -o {sa} && sync", values);
    Set<String> checksums = new HashSet<>();
    String trials = Run.java(WorkspaceMeter.JVM_FLAGS, WorkspaceTrials.class);
    Run own = Run.of(trials + " {text} {sa} " + String.join(" ", methods), values);
    for (String method : methods) {
      String[] figures = own.printed(method).orElseThrow().split(",", -1);
      seconds.add(method, name, Double.parseDouble(figures[0]));
      workspace.add(method, name, Long.parseLong(figures[1]) / 1024.0);
      resident.add(method, name, Long.parseLong(figures[2]) / 1024.0);
      checksums.add(figures[3]);
    }
    for (Map.Entry<String, String> peer : peers.entrySet()) {
      Run run = Run.of(peer.getValue(), values);
      seconds.add(peer.getKey(), name, run.seconds());
      run.printed("workspace")
          .ifPresent(size -> workspace.add(peer.getKey(), name, Long.parseLong(size) / 1024.0));
      run.printed("checksum").ifPresent(checksums::add);
    }
    if (checksums.size() != 1) {
      throw new IllegalStateException("the methods disagree on " + name + ": " + checksums);
    }
    System.err.println(name + ": all methods agree");
  }
}
