package dev.suffolk.bench.report;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One run of a JMH benchmark, for a program that makes its own table. */
public final class Jmh {
  private final ChainedOptionsBuilder options =
      new OptionsBuilder().shouldFailOnError(true).verbosity(VerboseMode.SILENT);

  public Jmh(Class<?> benchmark, String method) {
    options.include(Pattern.quote(benchmark.getName() + "." + method) + "$");
  }

  /** Sets one of the benchmark's parameters. */
  public Jmh with(String parameter, Object value) {
    options.param(parameter, value.toString());
    return this;
  }

  public ChainedOptionsBuilder options() {
    return options;
  }

  /** Runs it, and returns each measured iteration's score, in order. */
  public double[] scores() {
    try {
      return new Runner(options.build())
          .runSingle().getBenchmarkResults().stream()
              .flatMap(fork -> fork.getIterationResults().stream())
              .mapToDouble(iteration -> iteration.getPrimaryResult().getScore())
              .toArray();
    } catch (RunnerException failure) {
      throw new IllegalStateException("JMH failed", failure);
    }
  }

  /** Runs it, and returns the median score. */
  public double median() {
    double[] sorted = Arrays.stream(scores()).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
