package dev.suffolk.bench.compact;

import dev.suffolk.Hit;
import dev.suffolk.Index;
import dev.suffolk.LocateOptions;
import dev.suffolk.Resources;
import dev.suffolk.bench.process.Run;
import dev.suffolk.bench.report.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Alternates the public API with SDSL on the same patterns, and compares their answers. */
@Command(
    name = "compact.QueryBenchmark",
    mixinStandardHelpOptions = true,
    description = "Times count and locate beside SDSL's csa_wt. It needs g++ and libsdsl-dev.")
public final class QueryBenchmark implements Callable<Integer> {
  private static final Resources ONE_THREAD = Resources.defaults().withThreads(1);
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
        measure(name, index, peer);
      }
    }
    Stream.of(bits, counts, counts.ratios(RATIOS), locates, locates.ratios(RATIOS))
        .forEach(table -> System.out.println(table.markdown()));
    return 0;
  }

  private void measure(String name, Index index, SdslIndex peer) throws IOException {
    Patterns source = new Patterns(index);
    ToLongFunction<Stream<Hit>> sum =
        hits -> hits.mapToLong(hit -> source.startOf(hit.document()) + hit.start()).sum();
    Map<String, ToLongFunction<List<byte[]>>> counting = new LinkedHashMap<>();
    counting.put("single", all -> all.stream().mapToLong(index::count).sum());
    counting.put("batched", all -> Arrays.stream(index.countAll(all, ONE_THREAD)).sum());
    Map<String, ToLongFunction<List<byte[]>>> locating = new LinkedHashMap<>();
    locating.put("single", all -> all.stream().map(index::locate).mapToLong(sum).sum());
    locating.put(
        "batched",
        all -> sum.applyAsLong(index.locateAll(all, LocateOptions.defaults(), ONE_THREAD)));
    // Patterns are drawn beforehand, since drawing one brings its rows into the cache.
    int all = warmUp + rounds;
    var counted = Stream.generate(() -> source.draw(size)).limit(all).toList();
    var located = Stream.generate(() -> source.drawWithHits(size, MOST_HITS)).limit(all).toList();
    for (int round = 0; round < warmUp; round++) {
      for (String way : counting.keySet()) {
        time(counting, way, counted.get(round));
        time(locating, way, located.get(round));
      }
    }
    List<Contest> contests =
        List.of(
            new Contest("count", counts, counting, counted.subList(warmUp, all)),
            new Contest("locate", locates, locating, located.subList(warmUp, all)));
    for (Contest contest : contests) {
      run(contest, name, index, peer);
    }
  }

  private record Contest(
      String query,
      Table table,
      Map<String, ToLongFunction<List<byte[]>>> ways,
      List<List<byte[]>> sets) {}

  /** In each round the ways take different sets, so that none finds another's rows in the cache. */
  private static void run(Contest contest, String name, Index index, SdslIndex peer)
      throws IOException {
    int count = contest.sets().size();
    double[] units = new double[count];
    for (int set = 0; set < count; set++) {
      List<byte[]> patterns = contest.sets().get(set);
      boolean perHit = contest.query().equals("locate");
      units[set] =
          perHit ? Arrays.stream(index.countAll(patterns, ONE_THREAD)).sum() : patterns.size();
    }
    long difference = 0;
    for (int round = 0; round < count; round++) {
      SdslIndex.Timed theirs = peer.ask(contest.query(), contest.sets().get(round));
      contest.table().add("sdsl", name, theirs.nanoseconds() / 1e3 / units[round]);
      int set = round;
      for (String way : contest.ways().keySet()) {
        set = (set + count / 2) % count;
        SdslIndex.Timed ours = time(contest.ways(), way, contest.sets().get(set));
        contest.table().add(way, name, ours.nanoseconds() / 1e3 / units[set]);
        difference += ours.sum() - theirs.sum();
      }
    }
    if (difference != 0) {
      throw new IllegalStateException(contest.query() + " disagrees with SDSL on " + name);
    }
  }

  private static SdslIndex.Timed time(
      Map<String, ToLongFunction<List<byte[]>>> ways, String way, List<byte[]> patterns) {
    ToLongFunction<List<byte[]>> query = Objects.requireNonNull(ways.get(way));
    long start = System.nanoTime();
    long sum = query.applyAsLong(patterns);
    return new SdslIndex.Timed(System.nanoTime() - start, sum);
  }
}
