package dev.suffolk.bench.sparse;

import dev.suffolk.Resources;
import dev.suffolk.bench.report.Table;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.sparse.LcpQueries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the sparse sort on repetitive text as N and b grow, against the bound N log^2 b. */
@Command(
    name = "sparse.Scaling",
    mixinStandardHelpOptions = true,
    description = "Sorts b suffixes of N symbols, then with each ten times as large.")
public final class Scaling implements Runnable {
  private static final int GROWTH = 10;

  @Option(names = "--symbols", description = "N.")
  int symbols = 100_000_000;

  @Option(names = "--positions", description = "b.")
  int positions = 100_000;

  @Option(names = "--texts", split = ",", description = "${COMPLETION-CANDIDATES}.")
  List<Sample> samples = new ArrayList<>(List.of(Sample.EQUAL, Sample.FIBONACCI));

  @Option(names = "--direct", description = "The positions that a sort by comparing gets.")
  int direct = 200;

  @Option(names = "--verify", description = "Time the Las Vegas sort.")
  boolean verify;

  @Option(names = "--threads")
  int threads = 2;

  @Option(names = "--runs", description = "Each figure is the median of these.")
  int runs = 3;

  private final Table seconds = new Table("seconds", 2);
  private final Table scaled = new Table("picoseconds / (N log^2 b)", 1);

  public static void main(String[] args) {
    System.exit(new CommandLine(new Scaling()).execute(args));
  }

  @Override
  public void run() {
    for (Sample sample : samples) {
      measure(sample, symbols, positions);
      measure(sample, (long) GROWTH * symbols, positions);
      measure(sample, symbols, (long) GROWTH * positions);
    }
    System.out.println(seconds.markdown());
    System.out.println(scaled.markdown());
    if (direct > 0) {
      compareDirectly();
    }
  }

  private void measure(Sample sample, long length, long count) {
    String row = sample.name().toLowerCase(Locale.ROOT);
    String column = "N = " + length + ", b = " + count;
    try (Arena arena = new Arena()) {
      Segment text = sample.text(arena, length);
      IntArray chosen = Sample.positions(arena, length, count);
      for (int run = 0; run < runs; run++) {
        LcpQueries queries =
            LcpQueries.over(text)
                .withSeed(run)
                .withVerification(verify)
                .withResources(Resources.defaults().withThreads(threads));
        long start = System.nanoTime();
        queries.sort(arena, chosen);
        double elapsed = (System.nanoTime() - start) / 1e9;
        double log = Math.log((double) count) / Math.log(2);
        seconds.add(row, column, elapsed);
        scaled.add(row, column, elapsed * 1e12 / (length * log * log));
      }
    }
  }

  /** Uses the JDK's vectorised comparison. All b positions would take hours, so it takes few. */
  private void compareDirectly() {
    byte[] text = new byte[symbols];
    Arrays.fill(text, (byte) 'a');
    List<Integer> chosen = new ArrayList<>();
    for (int i = 0; i < direct; i++) {
      chosen.add(i * (symbols / direct));
    }
    Collections.shuffle(chosen, new Random(3));
    long start = System.nanoTime();
    chosen.sort((a, b) -> Arrays.compareUnsigned(text, a, symbols, text, b, symbols));
    System.out.printf(
        "Comparing directly, on one thread: %.2f s for %d positions of %d equal symbols%n",
        (System.nanoTime() - start) / 1e9, direct, symbols);
  }
}
