package dev.suffolk.bench.retrieval;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.Index;
import dev.suffolk.bench.report.Jmh;
import dev.suffolk.bench.report.Table;
import dev.suffolk.engine.internal.search.documents.Strategy;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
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
  private static final int GREEDY_WARM_UP_PASSES = 300;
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

  /** One way to answer on one of the two indexes. */
  private record Way(String name, Path index, Strategy strategy) {}

  @Override
  public Integer call() {
    Way compact = new Way("compact", compactPath, Strategy.QUICKEST);
    List<Way> minima = List.of(new Way("full, by range minima", fullPath, Strategy.MINIMA));
    List<Way> ways =
        List.of(
            compact,
            new Way("full, scanning DA", fullPath, Strategy.SCAN),
            new Way("full, by the trees", fullPath, Strategy.TREE),
            new Way("full, as chosen", fullPath, Strategy.QUICKEST));
    try (Index full = Index.open(fullPath)) {
      Map<String, List<byte[]>> columns = new LinkedHashMap<>();
      bands.forEach(least -> columns.put("over " + least, draw(full, least)));
      chosen.forEach(pattern -> columns.put(pattern, List.of(pattern.getBytes(UTF_8))));
      columns.values().removeIf(List::isEmpty);
      columns.forEach(
          (column, patterns) -> {
            table.add("patterns", column, patterns.size());
            table.add("mean hits", column, mean(answers(compact, Question.COUNT, patterns)));
            table.add(
                "mean documents",
                column,
                mean(answers(compact, Question.COUNT_DOCUMENTS, patterns)));
            compare("count", column, List.of(compact), Question.COUNT, patterns);
            compare("docs --count", column, List.of(compact), Question.COUNT_DOCUMENTS, patterns);
            compare("list", column, ways, Question.LIST, patterns);
            compare("names", column, minima, Question.NAMES, patterns);
            compare("top 10", column, ways, Question.TOP, patterns);
            List<byte[]> few = patterns.stream().limit(LOCATED_PATTERNS).toList();
            if (few.stream().allMatch(pattern -> full.count(pattern) <= mostLocated)) {
              locating(column, compact, few);
            }
            compare("search", column, ways, Question.SEARCH, patterns);
          });
    }
    System.out.println(table.markdown());
    return 0;
  }

  private void compare(
      String row, String column, List<Way> ways, Question question, List<byte[]> patterns) {
    int queries = requireSame(ways, question, patterns).size();
    for (Way way : ways) {
      table.add(
          row + ": " + way.name, column, run("all", way, question, patterns).median() / queries);
    }
  }

  /** Locating is slow, so it gets a few patterns, once each after one pass to warm up. */
  private void locating(String column, Way greedy, List<byte[]> few) {
    Way locator = new Way("locating", compactPath, Strategy.SCAN);
    requireSame(List.of(greedy, locator), Question.TOP, few);
    double[] slow = timeEach(locator, few, 1);
    double[] quick = timeEach(greedy, few, GREEDY_WARM_UP_PASSES);
    double least = Double.MAX_VALUE;
    for (int i = 0; i < few.size(); i++) {
      least = Math.min(least, slow[i] / quick[i]);
      table.add("top 10: compact, locating (median)", column, slow[i]);
      table.add("gain over locating (median)", column, slow[i] / quick[i]);
    }
    table.add("gain over locating (least)", column, least);
  }

  private double[] timeEach(Way way, List<byte[]> patterns, int warmUpPasses) {
    Jmh run = run("each", way, Question.TOP, patterns);
    run.options()
        .warmupBatchSize(warmUpPasses * patterns.size())
        .measurementIterations(patterns.size());
    return run.scores();
  }

  private Jmh run(String method, Way way, Question question, List<byte[]> patterns) {
    return new Jmh(DocumentQuerySets.class, method)
        .with("path", way.index)
        .with("rankedPath", fullPath)
        .with("strategy", way.strategy)
        .with("question", question)
        .with(
            "patterns",
            patterns.stream().map(HexFormat.of()::formatHex).collect(Collectors.joining(",")));
  }

  private List<Long> requireSame(List<Way> ways, Question question, List<byte[]> patterns) {
    var distinct = ways.stream().map(way -> answers(way, question, patterns)).distinct().toList();
    if (distinct.size() > 1) {
      throw new IllegalStateException("two ways gave different answers");
    }
    return distinct.get(0);
  }

  private List<Long> answers(Way way, Question question, List<byte[]> patterns) {
    try (Arena arena = new Arena()) {
      Engine engine =
          new Engine(
              StoredIndex.open(arena, way.index), StoredIndex.open(arena, fullPath), way.strategy);
      return question.about(engine, patterns).stream().map(LongSupplier::getAsLong).toList();
    }
  }

  private static double mean(List<Long> values) {
    return values.stream().mapToLong(value -> value).average().orElseThrow();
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
}
