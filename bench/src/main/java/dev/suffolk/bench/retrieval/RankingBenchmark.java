package dev.suffolk.bench.retrieval;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.Index;
import dev.suffolk.bench.report.Table;
import dev.suffolk.engine.internal.ranking.Way;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.ToLongBiFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times document queries by each of their ways, for patterns of several frequencies. */
@Command(
    name = "retrieval.RankingBenchmark",
    mixinStandardHelpOptions = true,
    description = "Compares ranking with locating every hit and with scanning DA, on one thread.")
public final class RankingBenchmark implements Callable<Integer> {
  private static final int LONGEST_PATTERN = 64;
  private static final int TERMS = 3;
  private static final int ROUNDS = 10;
  private static final int COUNTING_ROUNDS = 12;
  private static final int LOCATED_PATTERNS = 8;
  private static final int MOST_DRAWS = 10_000;

  @Parameters(index = "0", paramLabel = "COMPACT", description = "A compact index.")
  Path compactPath = Path.of("");

  @Parameters(index = "1", paramLabel = "FULL", description = "The same in full, with ranking.")
  Path fullPath = Path.of("");

  @Option(
      names = "--above",
      split = ",",
      description = "Patterns occur more often than each of these, and at most ten times as often.")
  List<Long> bands = new ArrayList<>(List.of(1000L, 100_000L, 1_000_000L));

  @Option(names = "--patterns", description = "The most that are drawn for each column.")
  int mostPatterns = 24;

  @Option(names = "--pattern", description = "Time this one too, in a column of its own.")
  List<String> chosen = new ArrayList<>();

  @Option(names = "--locate-up-to", description = "Don't locate patterns with more occurrences.")
  long mostLocated = 1_000_000;

  private final Table table = new Table("µs a query", 2);

  public static void main(String[] args) {
    System.exit(new CommandLine(new RankingBenchmark()).execute(args));
  }

  @Override
  public Integer call() {
    try (Arena arena = new Arena();
        Index full = Index.open(fullPath)) {
      StoredIndex small = StoredIndex.open(arena, compactPath);
      StoredIndex ranked = StoredIndex.open(arena, fullPath);
      Engine compact = new Engine(small, ranked, Way.QUICKEST);
      Engine locator = new Engine(small, ranked, Way.SCAN);
      Engine minima = new Engine(ranked, ranked, Way.MINIMA);
      Map<String, Engine> engines = new LinkedHashMap<>();
      engines.put("compact", compact);
      engines.put("full, scanning DA", new Engine(ranked, ranked, Way.SCAN));
      engines.put("full, by the trees", new Engine(ranked, ranked, Way.TREE));
      engines.put("full, as chosen", new Engine(ranked, ranked, Way.QUICKEST));
      Map<String, List<byte[]>> columns = new LinkedHashMap<>();
      bands.forEach(least -> columns.put("over " + least, draw(full, least)));
      chosen.forEach(pattern -> columns.put(pattern, List.of(pattern.getBytes(UTF_8))));
      columns.values().removeIf(List::isEmpty);
      columns.forEach(
          (column, patterns) -> {
            counting(column, compact, patterns);
            ways("list", column, engines, Engine::list, patterns);
            ways("names", column, Map.of("full, by range minima", minima), Engine::names, patterns);
            ways("top 10", column, engines, Engine::top, patterns);
            locating(column, compact, locator, patterns);
            ways("search", column, engines, Engine::search, inGroups(patterns));
          });
    }
    System.out.println(table.markdown());
    return 0;
  }

  private void counting(String column, Engine compact, List<byte[]> patterns) {
    Map<String, ToLongFunction<byte[]>> contestants = new LinkedHashMap<>();
    contestants.put("count: compact", compact::count);
    contestants.put("docs --count: compact", compact::countDocuments);
    table.add("patterns", column, patterns.size());
    contestants.forEach(
        (name, query) ->
            table.add(
                "mean answer of " + name,
                column,
                patterns.stream().mapToLong(query).average().orElseThrow()));
    Stopwatch.race(contestants, patterns, COUNTING_ROUNDS)
        .forEach((name, micros) -> table.add(name, column, micros));
  }

  /** Locating is slow, so it gets a few patterns, once each. */
  private void locating(String column, Engine greedy, Engine locator, List<byte[]> patterns) {
    List<byte[]> few = patterns.stream().limit(LOCATED_PATTERNS).toList();
    if (few.stream().anyMatch(pattern -> greedy.count(pattern) > mostLocated)) {
      return;
    }
    double least = Double.MAX_VALUE;
    for (byte[] pattern : few) {
      long start = System.nanoTime();
      long digest = locator.top(pattern);
      long middle = System.nanoTime();
      requireSame(digest, greedy.top(pattern));
      double gain = (double) (middle - start) / (System.nanoTime() - middle);
      least = Math.min(least, gain);
      table.add("top 10: compact, locating (median)", column, (middle - start) / 1e3);
      table.add("gain over locating (median)", column, gain);
    }
    table.add("gain over locating (least)", column, least);
  }

  private <Q> void ways(
      String query,
      String column,
      Map<String, Engine> engines,
      ToLongBiFunction<Engine, Q> ask,
      List<Q> queries) {
    Map<String, ToLongFunction<Q>> contestants = new LinkedHashMap<>();
    engines.forEach((name, engine) -> contestants.put(name, one -> ask.applyAsLong(engine, one)));
    for (Q one : queries) {
      contestants.values().stream()
          .mapToLong(contestant -> contestant.applyAsLong(one))
          .reduce(RankingBenchmark::requireSame)
          .orElseThrow();
    }
    Stopwatch.race(contestants, queries, ROUNDS)
        .forEach((name, micros) -> table.add(query + ": " + name, column, micros));
  }

  private static long requireSame(long digest, long other) {
    if (digest != other) {
      throw new IllegalStateException("two ways gave different answers");
    }
    return digest;
  }

  /** Draws places in the text, and takes the longest pattern there that is frequent enough. */
  private List<byte[]> draw(Index index, long least) {
    Random random = new Random(least);
    Map<String, byte[]> patterns = new LinkedHashMap<>();
    for (int i = 0; i < MOST_DRAWS && patterns.size() < mostPatterns; i++) {
      long document = random.nextLong(index.documents());
      long start = random.nextLong(index.length(document) + 1);
      byte[] text =
          index.extract(document, start, Math.min(index.length(document), start + LONGEST_PATTERN));
      int length = 0;
      while (length < text.length && index.count(Arrays.copyOf(text, length + 1)) > least) {
        length++;
      }
      byte[] pattern = Arrays.copyOf(text, length);
      if (length > 0 && index.count(pattern) <= 10 * least) {
        patterns.put(Arrays.toString(pattern), pattern);
      }
    }
    return List.copyOf(patterns.values());
  }

  private static List<List<byte[]>> inGroups(List<byte[]> patterns) {
    return IntStream.iterate(0, from -> from < patterns.size(), from -> from + TERMS)
        .mapToObj(from -> patterns.subList(from, Math.min(patterns.size(), from + TERMS)))
        .toList();
  }
}
