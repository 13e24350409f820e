package dev.suffolk.bench.compact;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.Index;
import dev.suffolk.bench.process.Run;
import dev.suffolk.bench.report.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Times an index of runs and an FM-index in JMH, beside the r-index, and compares their answers.
 */
@Command(
    name = "compact.RunsBenchmark",
    mixinStandardHelpOptions = true,
    description = "Times count and locate on one thread of a warm JVM.")
public final class RunsBenchmark implements Callable<Integer> {
  private static final List<String> RATIOS =
      List.of("fm batched/runs batched", "fm single/runs single", "r-index/runs batched");

  /** Commoner patterns would make locate a test of a few long ranges. */
  private static final int MOST_HITS = 1000;

  @Parameters(
      arity = "1..*",
      paramLabel = "NAME",
      description = "The indexes are NAME.runs and NAME.fm, and NAME.ri if it exists.")
  List<String> names = new ArrayList<>();

  @Option(names = "--r-index", description = "The folder of ri-count and ri-locate.")
  @Nullable Path peer;

  @Option(names = "--patterns", description = "Counted in each round.")
  int size = 20_000;

  @Option(names = "--hits", description = "Located in each round.")
  int hits = 200_000;

  @Option(names = "--rounds", description = "Each figure is the median of these.")
  int rounds = 5;

  @Option(names = "--warm-up", description = "Rounds before the first that counts.")
  int warmUp = 2;

  private final Table bits = new Table("bits a symbol", 3);
  private final Table counts = new Table("count, us a pattern", 2);
  private final Table locates = new Table("locate, us a hit", 3);

  public static void main(String[] args) {
    System.exit(new CommandLine(new RunsBenchmark()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    for (String name : names) {
      try (Index runs = Index.open(Path.of(name + ".runs"));
          Index fm = Index.open(Path.of(name + ".fm"))) {
        measure(name, runs, fm);
      }
    }
    Stream.of(bits, counts, counts.ratios(RATIOS), locates, locates.ratios(RATIOS))
        .forEach(table -> System.out.println(table.markdown()));
    return 0;
  }

  private void measure(String name, Index runs, Index fm) throws IOException, InterruptedException {
    String column = String.valueOf(Path.of(name).getFileName());
    bits.add("runs", column, 8.0 * runs.info().totalBytes() / runs.symbols());
    bits.add("fm", column, 8.0 * fm.info().totalBytes() / fm.symbols());
    Path peerIndex = Path.of(name + ".ri");
    boolean hasPeer = peer != null && Files.exists(peerIndex);
    if (hasPeer) {
      bits.add("r-index", column, 8.0 * Files.size(peerIndex) / fm.symbols());
    }
    Patterns source = new Patterns(fm);
    for (boolean locate : new boolean[] {false, true}) {
      List<Round> all =
          Stream.generate(() -> locate ? source.drawWithHits(hits, MOST_HITS) : source.draw(size))
              .map(
                  patterns -> new Round(locate, patterns, QuerySets.countsOf(runs, patterns, true)))
              .limit(warmUp + rounds)
              .toList();
      Table table = locate ? locates : counts;
      all.forEach(round -> requireAgreement(round, runs, fm, column));
      time(name, all, table, column);
      for (int round = warmUp; hasPeer && round < all.size(); round++) {
        table.add("r-index", column, timePeer(all.get(round), peerIndex));
      }
    }
  }

  private record Round(boolean locate, List<byte[]> patterns, long hits) {
    double microsecondsEach(double nanoseconds) {
      return nanoseconds / 1e3 / (locate ? hits : patterns.size());
    }
  }

  private void time(String name, List<Round> all, Table table, String column) throws IOException {
    List<List<byte[]>> sets = all.stream().map(Round::patterns).toList();
    String query = all.get(0).locate ? "locate" : "count";
    for (boolean batched : new boolean[] {true, false}) {
      for (String kind : List.of("runs", "fm")) {
        double[] micros = QuerySets.time(Path.of(name + "." + kind), query, batched, sets, warmUp);
        for (int round = 0; round < rounds; round++) {
          double each = all.get(warmUp + round).microsecondsEach(1e3 * micros[round]);
          table.add(kind + (batched ? " batched" : " single"), column, each);
        }
      }
    }
  }

  private static void requireAgreement(Round round, Index runs, Index fm, String column) {
    Set<Long> answers = new HashSet<>();
    for (boolean batched : new boolean[] {true, false}) {
      for (Index index : List.of(runs, fm)) {
        answers.add(
            round.locate
                ? QuerySets.hitsOf(
                    index, round.patterns, batched, hit -> (hit.document() + 1) * (hit.start() + 1))
                : QuerySets.countsOf(index, round.patterns, batched));
      }
    }
    if (answers.size() > 1) {
      throw new IllegalStateException("the kinds disagree on " + column);
    }
  }

  /** The peer's programs time their own searches, without the loading of the index. */
  private double timePeer(Round round, Path index) throws IOException, InterruptedException {
    Path file = Files.createTempFile("patterns", "");
    try {
      try (OutputStream out = Files.newOutputStream(file)) {
        out.write(
            "# number=%s length=%s file=text forbidden=\n"
                .formatted(round.patterns.size(), Patterns.LENGTH)
                .getBytes(UTF_8));
        for (byte[] pattern : round.patterns) {
          out.write(pattern);
        }
      }
      Run run =
          Run.of(
              "{program} {index} {patterns} | awk '/^Total time/ { print \"ms\", $4 } /occ_t/ { print \"hits\", $NF }'",
              Map.of(
                  "program", peer + (round.locate ? "/ri-locate" : "/ri-count"),
                  "index", index,
                  "patterns", file));
      if (Long.parseLong(run.printed("hits").orElseThrow()) != round.hits) {
        throw new IllegalStateException("the r-index disagrees on " + index);
      }
      return round.microsecondsEach(1e6 * Long.parseLong(run.printed("ms").orElseThrow()));
    } finally {
      Files.delete(file);
    }
  }
}
