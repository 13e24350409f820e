package dev.suffolk.bench.retrieval;

import dev.suffolk.Index;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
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

/** Microseconds a query of {@link WordsBenchmark}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 4000, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class WordQueries {
  @Param("")
  public String path;

  @Param("")
  public String luceneFolder;

  private Index index;
  private LuceneIndex lucene;
  private List<List<String>> queries;

  @Setup
  public void open() throws IOException {
    index = Index.open(Path.of(path));
    lucene = new LuceneIndex(index, Path.of(luceneFolder));
    queries = WordsBenchmark.draw(index);
  }

  @TearDown
  public void close() throws IOException {
    index.close();
    lucene.close();
  }

  @Benchmark
  @OperationsPerInvocation(WordsBenchmark.QUERIES)
  public long suffolk() {
    return queries.stream()
        .mapToLong(words -> Arrays.hashCode(WordsBenchmark.top(index, words)))
        .sum();
  }

  @Benchmark
  @OperationsPerInvocation(WordsBenchmark.QUERIES)
  public long lucene() {
    return queries.stream()
        .mapToLong(words -> Arrays.hashCode(lucene.top(words, WordsBenchmark.TOP)))
        .sum();
  }
}
