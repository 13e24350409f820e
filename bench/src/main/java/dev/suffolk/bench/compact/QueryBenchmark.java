package dev.suffolk.bench.compact;

import dev.suffolk.Index;
import dev.suffolk.bench.process.Run;
import dev.suffolk.bench.report.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times the public API in JMH and SDSL on the same patterns, and compares their answers. */
@Command(
    name = "compact.QueryBenchmark",
    mixinStandardHelpOptions = true,
    description = "Times count and locate beside SDSL's csa_wt. It needs g++ and libsdsl-dev.")
public final class QueryBenchmark implements Callable<Integer> {
  private static final List<String> RATIOS = List.of("single/sdsl", "sdsl/batched");

  /** Commoner patterns would make locate a test of a few long runs. */
  private static final int MOST_HITS = 1000;

  @Parameters(arity = "1..*", paramLabel = "INDEX", description = "Compact indexes.")
  List<Path> indexes = new ArrayList<>();

  @Option(names = "--cache", description = "A folder for SDSL's indexes, named up to the dot.")
  Path cache = Run.HOME.resolve("bench/target");

  @Option(names = "--driver", description = "The compiled sdsl_csa. Default: compile it.")
  String driver = "";

  @Option(names = "--patterns", description = "Counted in each round. As many hits are located.")
  int size = 10_000;

  @Option(names = "--rounds", description = "Each figure is the median of these.")
  int rounds = 5;

  @Option(names = "--warm-up", description = "Rounds before the first that counts.")
  int warmUp = 6;

  private final Table bits = new Table("bits a symbol", 2);
  private final Table counts = new Table("count, us a pattern", 2);
  private final Table locates = new Table("locate, us a hit", 2);

  public static void main(String[] args) {
    System.exit(new CommandLine(new QueryBenchmark()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (driver.isEmpty()) {
      driver =
          Run.compile("g++ -std=c++14", "cpp/sdsl_csa.cpp", "-lsdsl -ldivsufsort -ldivsufsort64");
    }
    Files.createDirectories(cache);
    for (Path path : indexes) {
      String name = path.getFileName().toString();
      Path peerFile = cache.resolve(name.replaceFirst("\\..*", "") + ".sdsl").toAbsolutePath();
      try (Index index = Index.open(path);
          SdslIndex peer = new SdslIndex(driver, index, peerFile)) {
        bits.add("suffolk", name, 8.0 * index.info().totalBytes() / index.symbols());
        bits.add("sdsl", name, 8.0 * peer.bytes() / index.symbols());
        measure(path, index, peer);
      }
    }
    Stream.of(bits, counts, counts.ratios(RATIOS), locates, locates.ratios(RATIOS))
        .forEach(table -> System.out.println(table.markdown()));
    return 0;
  }

  private void measure(Path path, Index index, SdslIndex peer) throws IOException {
    String name = path.getFileName().toString();
    Patterns source = new Patterns(index);
    for (String query : List.of("count", "locate")) {
      boolean locate = query.equals("locate");
      Table table = locate ? locates : counts;
      List<List<byte[]>> sets =
          Stream.generate(() -> locate ? source.drawWithHits(size, MOST_HITS) : source.draw(size))
              .limit(warmUp + rounds)
              .toList();
      double[] single = QuerySets.time(path, query, false, sets, warmUp);
      double[] batched = QuerySets.time(path, query, true, sets, warmUp);
      for (int round = 0; round < rounds; round++) {
        List<byte[]> set = sets.get(warmUp + round);
        long units = locate ? QuerySets.countsOf(index, set, true) : set.size();
        SdslIndex.Timed theirs = peer.ask(query, set);
        table.add("sdsl", name, theirs.nanoseconds() / 1e3 / units);
        table.add("single", name, single[round] / units);
        table.add("batched", name, batched[round] / units);
        for (boolean together : new boolean[] {false, true}) {
          long sum =
              locate
                  ? QuerySets.hitsOf(
                      index, set, together, hit -> source.startOf(hit.document()) + hit.start())
                  : QuerySets.countsOf(index, set, together);
          if (sum != theirs.sum()) {
            throw new IllegalStateException(query + " disagrees with SDSL on " + name);
          }
        }
      }
    }
  }
}
