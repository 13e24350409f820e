package dev.suffolk.bench.retrieval;

import dev.suffolk.engine.internal.search.documents.Strategy;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Microseconds for the queries of one cell of {@link RankingBenchmark}'s table. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 1500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 100, timeUnit = TimeUnit.MILLISECONDS)
public class DocumentQuerySets {
  @Param("")
  public String path;

  @Param("")
  public String rankedPath;

  @Param("QUICKEST")
  public String strategy;

  @Param("TOP")
  public String question;

  /** In hexadecimal, with commas between them. */
  @Param("")
  public String patterns;

  private Arena arena;
  private List<LongSupplier> queries;
  private int next;

  @Setup
  public void open() {
    arena = new Arena();
    Engine engine =
        new Engine(
            StoredIndex.open(arena, Path.of(path)),
            StoredIndex.open(arena, Path.of(rankedPath)),
            Strategy.valueOf(strategy));
    queries =
        Question.valueOf(question)
            .about(
                engine, Arrays.stream(patterns.split(",")).map(HexFormat.of()::parseHex).toList());
  }

  @TearDown
  public void close() {
    arena.close();
  }

  @Benchmark
  public long all() {
    long digest = 0;
    for (LongSupplier query : queries) {
      digest += query.getAsLong();
    }
    return digest;
  }

  /** Each measured iteration asks the next query, once. */
  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  public long each() {
    return queries.get(next++ % queries.size()).getAsLong();
  }
}
