package dev.suffolk.bench.process;

import dev.suffolk.bench.report.Table;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows on a small machine what would keep a build from scaling on a large one. */
@Command(
    name = "process.ThreadsBenchmark",
    mixinStandardHelpOptions = true,
    description = {
      "Gives a build's processor time with few and with many threads, and its serial share.",
      "That is the part of its own threads' time during which only one of them could run."
    })
public final class ThreadsBenchmark implements Callable<Integer> {
  private static final String BUILD =
      "exec " + Run.quote(Run.HOME.resolve("suffolk")) + " build -q --force %s -o %s --threads %d";
  private static final long SAMPLE_MILLIS = 4;

  /** More than this machine's processors, so that an idle thread sleeps and doesn't spin. */
  private static final int SAMPLED_THREADS = 2 * Runtime.getRuntime().availableProcessors();

  @Parameters(arity = "1..*", paramLabel = "COLLECTION")
  List<Path> collections = new ArrayList<>();

  @Option(names = "--threads", split = ",")
  List<Integer> threads = new ArrayList<>(List.of(2, 128));

  @Option(names = "--scratch", description = "A folder for the index.")
  Path scratch = Run.HOME.resolve("bench/target");

  public static void main(String[] args) {
    System.exit(new CommandLine(new ThreadsBenchmark()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Table processor = new Table("processor seconds, by threads", 1);
    Table serial = new Table("percent", 1);
    Path folder = Files.createTempDirectory(scratch, "threads-benchmark");
    try {
      for (Path collection : collections) {
        String name = String.valueOf(collection.getFileName());
        for (int count : threads) {
          processor.add(
              Integer.toString(count),
              name,
              Run.of(build(collection, folder, count), Map.of()).processorSeconds());
        }
        serial.add(
            "serial share", name, 100 * serialShare(build(collection, folder, SAMPLED_THREADS)));
      }
    } finally {
      Run.of("rm -rf {folder}", Map.of("folder", folder));
    }
    System.out.println(processor.markdown());
    System.out.println(serial.markdown());
    return 0;
  }

  private static String build(Path collection, Path folder, int count) {
    return BUILD.formatted(Run.quote(collection), Run.quote(folder.resolve("index")), count);
  }

  private static double serialShare(String command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder("bash", "-c", command).inheritIO().start();
    Map<Path, Long> used = new HashMap<>();
    long serialNanos = 0;
    long allNanos = 0;
    while (!process.waitFor(SAMPLE_MILLIS, TimeUnit.MILLISECONDS)) {
      Sample sample = sample(process.pid(), used);
      allNanos += sample.nanos;
      serialNanos += sample.runnable <= 1 ? sample.nanos : 0;
    }
    if (process.exitValue() != 0) {
      throw new IOException(command + " failed");
    }
    return (double) serialNanos / allNanos;
  }

  /** How many of the program's threads can run now, and their time since the last sample. */
  private record Sample(int runnable, long nanos) {}

  /** The JVM's compilers and collector are left out. Its main thread is named java. */
  private static Sample sample(long pid, Map<Path, Long> used) {
    int runnable = 0;
    long nanos = 0;
    File[] tasks = new File("/proc/" + pid + "/task").listFiles();
    for (File task : tasks == null ? new File[0] : tasks) {
      try {
        String stat = Files.readString(task.toPath().resolve("stat"));
        if (stat.contains("(java)") || stat.contains("(suffolk")) {
          String times = Files.readString(task.toPath().resolve("schedstat"));
          long total = Long.parseLong(times.substring(0, times.indexOf(' ')));
          nanos += total - Objects.requireNonNullElse(used.put(task.toPath(), total), 0L);
          runnable += stat.contains(") R ") ? 1 : 0;
        }
      } catch (IOException ended) {
        used.remove(task.toPath());
      }
    }
    return new Sample(runnable, nanos);
  }
}
