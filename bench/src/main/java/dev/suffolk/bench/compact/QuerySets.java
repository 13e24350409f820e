package dev.suffolk.bench.compact;

import dev.suffolk.Hit;
import dev.suffolk.Index;
import dev.suffolk.LocateOptions;
import dev.suffolk.Resources;
import dev.suffolk.bench.report.Jmh;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Microseconds for a set of patterns through the public API, on one thread. Each iteration takes
 * the next set, so that none finds its rows in the cache.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
public class QuerySets {
  private static final Resources ONE_THREAD = Resources.defaults().withThreads(1);

  /** How often each set of the warm-up is asked, so that the compiler has finished by its end. */
  private static final int COUNT_REPEATS = 10;

  private static final int LOCATE_REPEATS = 3;

  @Param("")
  public String path;

  /** A file with a line for each set, of patterns in hexadecimal. */
  @Param("")
  public String file;

  @Param("false")
  public boolean batched;

  private Index index;
  private List<List<byte[]>> sets;
  private int current = -1;

  /** Times "count" or "locate" on each set after the first {@code warmUp}. */
  static double[] time(
      Path index, String query, boolean batched, List<List<byte[]>> sets, int warmUp)
      throws IOException {
    Path file = Files.createTempFile("patterns", "");
    try {
      Files.write(
          file,
          sets.stream()
              .map(
                  set ->
                      set.stream().map(HexFormat.of()::formatHex).collect(Collectors.joining(" ")))
              .toList());
      Jmh run =
          new Jmh(QuerySets.class, query)
              .with("path", index)
              .with("file", file)
              .with("batched", batched);
      run.options()
          .warmupBatchSize(query.equals("count") ? COUNT_REPEATS : LOCATE_REPEATS)
          .warmupIterations(warmUp)
          .measurementIterations(sets.size() - warmUp);
      return run.scores();
    } finally {
      Files.delete(file);
    }
  }

  static long countsOf(Index index, List<byte[]> patterns, boolean batched) {
    return batched
        ? Arrays.stream(index.countAll(patterns, ONE_THREAD)).sum()
        : patterns.stream().mapToLong(index::count).sum();
  }

  /** Returns the sum of some value of each hit. */
  static long hitsOf(
      Index index, List<byte[]> patterns, boolean batched, ToLongFunction<Hit> value) {
    return batched
        ? index.locateAll(patterns, LocateOptions.defaults(), ONE_THREAD).mapToLong(value).sum()
        : patterns.stream()
            .mapToLong(pattern -> index.locate(pattern).mapToLong(value).sum())
            .sum();
  }

  @Setup
  public void open() throws IOException {
    index = Index.open(Path.of(path));
    sets =
        Files.readAllLines(Path.of(file)).stream()
            .map(line -> Arrays.stream(line.split(" ")).map(HexFormat.of()::parseHex).toList())
            .toList();
  }

  @Setup(Level.Iteration)
  public void takeNextSet() {
    current++;
  }

  @TearDown
  public void close() {
    index.close();
  }

  @Benchmark
  public long count() {
    return countsOf(index, sets.get(current), batched);
  }

  @Benchmark
  public long locate() {
    return hitsOf(index, sets.get(current), batched, hit -> hit.document() + hit.start());
  }
}
