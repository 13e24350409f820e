package dev.suffolk.bench.succinct;

import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds a random query of one {@link Trial}, in a JVM of its own. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 1200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 100, timeUnit = TimeUnit.MILLISECONDS)
public class QueryBenchmark {
  /** A folder that {@link Measure} has prepared. */
  @Param("")
  public String folder;

  @Param("plcp/select/suffolk/hybrid")
  public String trial;

  private Arena arena;
  private Subject subject;
  private int first;

  @Setup
  public void open() throws IOException {
    arena = new Arena();
    subject = Subject.of(arena, new Workload(Path.of(folder)), Trial.parse(trial));
  }

  @TearDown
  public void close() {
    arena.close();
  }

  @Benchmark
  @OperationsPerInvocation(Subject.WINDOW)
  public long query() {
    first = (first + Subject.WINDOW) % Workload.QUERIES;
    return subject.window().answer(first);
  }
}
