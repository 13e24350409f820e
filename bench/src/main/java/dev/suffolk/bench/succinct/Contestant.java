package dev.suffolk.bench.succinct;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.suffolk.bench.report.Jmh;
import dev.suffolk.memory.Arena;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * A process that holds one structure and times its queries on demand.
 *
 * <p>It starts by printing the structure's bytes and the sum of its first window's answers. For
 * each number of milliseconds that it then reads, it queries for that long and prints the
 * nanoseconds a query. That is what sdsl_succinct.cpp does. The Java side is {@link #main}, where
 * each such turn is an iteration of JMH.
 */
public final class Contestant implements Closeable {
  private static final int TURN_MILLISECONDS = 35;
  private static final int MOST_TURNS = 1000;

  final long bytes;
  final long checksum;
  private final Process process;
  private final BufferedReader replies;
  private final Writer requests;

  Contestant(List<String> command) throws IOException {
    this.process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    this.replies = process.inputReader(US_ASCII);
    this.requests = process.outputWriter(US_ASCII);
    this.bytes = Long.parseLong(reply());
    this.checksum = Long.parseLong(reply());
  }

  /** Returns the command that serves a Java trial, in a JVM like this one. */
  static List<String> javaCommand(Workload workload, Trial trial) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    // Several wait for their turns at once, which JMH would take for a mistake.
    command.add("-Djmh.ignoreLock=true");
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Contestant.class.getName(), workload.folder().toString(), trial.name()));
    return command;
  }

  public static void main(String[] arguments) throws IOException {
    try (Arena arena = new Arena()) {
      Subject subject =
          Subject.of(arena, new Workload(Path.of(arguments[0])), Trial.parse(arguments[1]));
      System.out.println(subject.bytes());
      System.out.println(subject.window().answer(0));
    }
    Jmh run =
        new Jmh(QueryBenchmark.class, "query")
            .with("folder", arguments[0])
            .with("trial", arguments[1]);
    run.options()
        .forks(0)
        .warmupIterations(0)
        .measurementIterations(MOST_TURNS)
        .measurementTime(TimeValue.milliseconds(TURN_MILLISECONDS))
        .addProfiler(Turns.class.getName());
    run.scores();
  }

  /** Holds each iteration back until it is asked for, and prints its score. */
  public static final class Turns implements InternalProfiler {
    private final Scanner requests = new Scanner(System.in, US_ASCII);

    @Override
    public String getDescription() {
      return "Takes turns with other processes";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
      if (!requests.hasNext()) {
        System.exit(0);
      }
      requests.next();
    }

    @Override
    public List<ScalarResult> afterIteration(
        BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
      System.out.println(result.getPrimaryResult().getScore());
      return List.of();
    }
  }

  /** Returns the nanoseconds a query over one turn. */
  double takeTurn() throws IOException {
    requests.append(TURN_MILLISECONDS + "\n").flush();
    return Double.parseDouble(reply().split(" ", -1)[0]);
  }

  @Override
  public void close() throws IOException {
    requests.close();
    process.onExit().join();
  }

  private String reply() throws IOException {
    String line = replies.readLine();
    if (line == null) {
      throw new IOException(
          "a contestant ended early, with status " + process.onExit().join().exitValue());
    }
    return line;
  }
}
