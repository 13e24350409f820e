package dev.suffolk.bench.compact;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows what checking each block as it is first read costs a command. */
@Command(
    name = "compact.ChecksumBenchmark",
    mixinStandardHelpOptions = true,
    description = "Times builds and counts in turns with a Suffolk that checks no blocks.")
public final class ChecksumBenchmark implements Callable<Integer> {
  private static final int PATTERNS = 1_000_000;

  private static final String BUILD = "{suffolk} build -q --force {collection} -o {index}";
  private static final String BATCH = "{suffolk} count -q {index} -f {patterns} > /dev/null";

  /** Ten, since GNU time counts hundredths of a second. */
  private static final String SINGLES =
      "head -10 {patterns} | while IFS= read -r p; do {suffolk} count -q {index} -- \"$p\"; done";

  @Parameters(arity = "1..*", paramLabel = "COLLECTION")
  List<Path> collections = new ArrayList<>();

  @Option(names = "--unchecked", required = true, description = "The other Suffolk's launcher.")
  Path unchecked = Path.of("");

  @Option(names = "--kinds", split = ",")
  List<String> kinds = new ArrayList<>(List.of("full", "fm", "runs"));

  @Option(names = "--rounds")
  int rounds = 3;

  @Option(names = "--scratch", description = "A folder for the indexes.")
  Path scratch = Run.HOME.resolve("bench/target");

  private final Table builds = new Table("seconds for a build", 2);
  private final Table batches = new Table("seconds for a million counts", 2);
  private final Table singles = new Table("seconds for ten commands of one count", 2);

  public static void main(String[] args) {
    System.exit(new CommandLine(new ChecksumBenchmark()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "checksum-benchmark");
    try {
      for (Path collection : collections) {
        drawPatterns(collection, folder);
        for (String kind : kinds) {
          String build = kind.equals("full") ? BUILD : BUILD + " --compact --kind {kind}";
          inTurns(build, builds, collection, kind, folder);

          inTurns(BATCH, batches, collection, kind, folder);
          inTurns(SINGLES, singles, collection, kind, folder);
        }
      }
    } finally {
      Run.of("rm -rf {folder}", Map.of("folder", folder));
    }
    for (Table table : List.of(builds, batches, singles)) {
      System.out.println(table.markdown());
      System.out.println(table.ratios(List.of("checked/unchecked")).markdown());
    }
    return 0;
  }

  private void inTurns(String command, Table table, Path collection, String kind, Path folder)
      throws IOException, InterruptedException {
    for (int round = 0; round < rounds; round++) {
      for (String name : List.of("unchecked", "checked")) {
        Map<String, Object> values =
            Map.of(
                "suffolk",
                name.equals("checked") ? Run.HOME.resolve("suffolk") : unchecked,
                "collection",
                collection,
                "kind",
                kind,
                "index",
                folder.resolve(name),
                "patterns",
                folder.resolve("patterns"));
        table.add(name, collection.getFileName() + " " + kind, Run.of(command, values).seconds());
      }
    }
  }

  /** Draws those that a file of lines and a shell both carry unchanged. */
  private static void drawPatterns(Path collection, Path folder) throws IOException {
    try (Index index =
        Index.builder().add(collection).force(true).build(folder.resolve("checked"))) {
      Patterns patterns = new Patterns(index);
      List<String> lines =
          Stream.generate(() -> new String(patterns.draw(1).get(0), ISO_8859_1))
              .filter(line -> line.matches("\\w[ -~]*"))
              .limit(PATTERNS)
              .toList();
      Files.write(folder.resolve("patterns"), lines, ISO_8859_1);
    }
  }
}
