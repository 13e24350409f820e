package dev.suffolk.bench.succinct;

import static java.nio.file.StandardOpenOption.APPEND;

import dev.suffolk.bench.report.Jmh;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Runs trials, checks that their answers agree, and appends the results to a file.
 *
 * <p>Memory on a shared machine changes speed from one second to the next. So ratios come from
 * {@code --side-by-side}, where the trials of the same queries take short turns.
 */
@Command(name = "succinct.Measure", mixinStandardHelpOptions = true)
public final class Measure implements Callable<Integer> {
  private static final int JIT_TURNS = 20;
  private static final int TURNS = 11;

  @Parameters(arity = "1..*", description = "Texts, with 1 for a separator and a final 0.")
  private List<Path> texts;

  @Option(names = "--work", required = true, description = "Keeps inputs, builds and results.")
  private Path work;

  @Option(names = "--only", description = "A regex for structure/operation/library/kind.")
  private String only = ".*";

  @Option(names = "--sdsl", description = "A build of sdsl_succinct.cpp.")
  private @Nullable String sdsl;

  @Option(names = "--hybrid", description = "The like for a hybrid vector that has select.")
  private @Nullable String hybrid;

  @Option(names = "--side-by-side", description = "Times in turns, and not each alone.")
  private boolean sideBySide;

  @Option(names = "--build-only", description = "Builds the structures, and times nothing.")
  private boolean buildOnly;

  private final Map<String, Long> checksums = new TreeMap<>();

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Measure()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    Map<String, List<Trial>> groups = new LinkedHashMap<>();
    for (Trial trial : Trial.all()) {
      if (trial.name().matches(only) && (trial.isJava() || driver(trial) != null)) {
        String group = sideBySide ? trial.structure() + trial.operation() : trial.name();
        groups.computeIfAbsent(group, name -> new ArrayList<>()).add(trial);
      }
    }
    for (Path text : texts) {
      Workload workload = Workload.prepare(text, work.toAbsolutePath().resolve(text.getFileName()));
      checksums.clear();
      for (List<Trial> group : groups.values()) {
        if (group.get(0).isJava() && !sideBySide) {
          runInJmh(workload, group.get(0));
        } else {
          runInTurns(workload, group);
        }
      }
    }
    return 0;
  }

  private void runInJmh(Workload workload, Trial trial) throws IOException {
    try (Arena arena = new Arena()) {
      Subject subject = Subject.of(arena, workload, trial);
      requireAgreement(trial, subject.window().answer(0));
      if (!buildOnly) {
        Jmh run = new Jmh(QueryBenchmark.class, "query");
        run.with("folder", workload.folder()).with("trial", trial.name());
        append(workload, trial, subject.bytes(), run.median());
      }
    }
  }

  private void runInTurns(Workload workload, List<Trial> trials) throws IOException {
    List<Contestant> contestants = new ArrayList<>();
    try {
      for (Trial trial : trials) {
        Contestant contestant = new Contestant(command(workload, trial));
        contestants.add(contestant);
        requireAgreement(trial, contestant.checksum);
        for (int turn = 0; turn < (trial.isJava() ? JIT_TURNS : 1); turn++) {
          contestant.takeTurn();
        }
      }
      if (!buildOnly) {
        double[] nanos = medians(contestants);
        for (int i = 0; i < nanos.length; i++) {
          append(workload, trials.get(i), contestants.get(i).bytes, nanos[i]);
        }
      }
    } finally {
      for (Contestant contestant : contestants) {
        contestant.close();
      }
    }
  }

  private static double[] medians(List<Contestant> contestants) throws IOException {
    double[][] nanos = new double[contestants.size()][TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
      for (int i = 0; i < nanos.length; i++) {
        // The others have emptied its cache.
        contestants.get(i).takeTurn();
        nanos[i][turn] = contestants.get(i).takeTurn();
      }
    }
    Arrays.stream(nanos).forEach(Arrays::sort);
    return Arrays.stream(nanos).mapToDouble(sorted -> sorted[TURNS / 2]).toArray();
  }

  private List<String> command(Workload workload, Trial trial) {
    if (trial.isJava()) {
      return Contestant.javaCommand(workload, trial);
    }
    String driver = Objects.requireNonNull(driver(trial));
    return List.of(
        driver, workload.folder().toString(), trial.structure(), trial.kind(), trial.operation());
  }

  private @Nullable String driver(Trial trial) {
    return trial.kind().equals("hybrid") ? hybrid : sdsl;
  }

  private void requireAgreement(Trial trial, long checksum) {
    if (checksums.computeIfAbsent(trial.queryFile(), first -> checksum) != checksum) {
      throw new IllegalStateException(trial.name() + " disagrees with the trials before it");
    }
  }

  private void append(Workload workload, Trial trial, long bytes, double nanos) throws IOException {
    String text = workload.folder().getFileName().toString();
    Result result = new Result(text, trial, 8.0 * bytes / workload.length(), nanos);
    Path file = work.resolve(sideBySide ? Result.SIDE_BY_SIDE_FILE : Result.JMH_FILE);
    if (!Files.exists(file)) {
      Files.write(file, List.of(Result.HEADER));
    }
    Files.write(file, List.of(result.line()), APPEND);
    System.out.println(result.line());
  }
}
