package dev.suffolk.bench.workspace;

import dev.suffolk.Resources;
import dev.suffolk.arrays.SuffixArrays;
import dev.suffolk.bench.process.Run;
import dev.suffolk.bench.process.SortOnce;
import dev.suffolk.bench.report.Table;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The sorter and the document-array methods, on anonymous arrays and then on arrays in files. */
@Command(
    name = "workspace.MappedBenchmark",
    mixinStandardHelpOptions = true,
    description = "Compares file-backed arrays with anonymous ones. It needs Linux.")
public final class MappedBenchmark implements Callable<Integer> {
  private static final String ANONYMOUS = "anonymous";
  private static final String FILES = "files";
  private static final int WARM_UP_SYMBOLS = 1 << 21;
  private static final int WARM_UPS = 3;

  @Parameters(paramLabel = "TEXT", description = "What 'suffolk export INDEX text' wrote.")
  Path textFile = Path.of("");

  @Option(names = "--methods", split = ",", paramLabel = "METHOD:THREADS")
  List<String> methods = List.of("lf:2");

  @Option(names = "--runs", description = "Each figure is the median of these.")
  int runs = 1;

  @Option(names = "--scratch", description = "A folder on the disk that is to be measured.")
  Path scratch = Run.HOME.resolve("bench/target");

  private Figures figures = new Figures();

  private static final class Figures {
    final Table seconds = new Table("seconds", 2);
    final Table workspace = new Table("workspace in KiB", 1);
    final Table resident = new Table("growth of peak RSS in KiB", 0);
    final Set<List<Long>> checksums = new HashSet<>();
  }

  /** Starts itself again, in a JVM that has the meter's flags. */
  public static void main(String[] args) throws IOException, InterruptedException {
    if (WorkspaceMeter.isExact()) {
      System.exit(new CommandLine(new MappedBenchmark()).execute(args));
    }
    String java = Run.java(WorkspaceMeter.JVM_FLAGS, MappedBenchmark.class);
    String words = Arrays.stream(args).map(Run::quote).collect(Collectors.joining(" "));
    System.exit(new ProcessBuilder("bash", "-c", java + " " + words).inheritIO().start().waitFor());
  }

  @Override
  public Integer call() throws IOException {
    try (Arena arena = new Arena()) {
      IntArray text = IntArray.over(SortOnce.load(arena, textFile), Width.BITS_8);
      compare(WorkspaceTrials.prefix(arena, text, WARM_UP_SYMBOLS), WARM_UPS);
      figures = new Figures();
      compare(text, runs);
      System.out.println(text.length() + " symbols, and the files hold the same arrays\n");
    }
    Table ratios = figures.seconds.ratios(List.of(FILES + "/" + ANONYMOUS));
    for (Table table : List.of(figures.seconds, ratios, figures.workspace, figures.resident)) {
      System.out.println(table.markdown());
    }
    return 0;
  }

  private void compare(IntArray text, int times) throws IOException {
    Width daWidth = Width.holding(WorkspaceTrials.separators(text));
    Width saWidth = Width.forPositions(text.length());
    for (int run = 0; run < times; run++) {
      try (Arena arena = new Arena()) {
        IntArray sa = IntArray.allocate(arena, text.length(), saWidth);
        IntArray da = IntArray.allocate(arena, text.length(), daWidth);
        measure(ANONYMOUS, text, sa, da);
        figures.checksums.add(List.of(checksum(sa.segment()), checksum(da.segment())));
      }
      measureInFiles(text, saWidth, daWidth);
    }
    if (figures.checksums.size() != 1) {
      throw new IllegalStateException("the files hold other arrays: " + figures.checksums);
    }
  }

  private void measureInFiles(IntArray text, Width saWidth, Width daWidth) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "mapped");
    Path sa = folder.resolve("sa");
    Path da = folder.resolve("da");
    try {
      try (Arena arena = new Arena()) {
        measure(
            FILES,
            text,
            IntArray.over(arena.create(sa, text.length() * saWidth.bytes()), saWidth),
            IntArray.over(arena.create(da, text.length() * daWidth.bytes()), daWidth));
      }
      try (Arena arena = new Arena()) {
        figures.checksums.add(List.of(checksum(arena.map(sa)), checksum(arena.map(da))));
      }
    } finally {
      Files.deleteIfExists(sa);
      Files.deleteIfExists(da);
      Files.delete(folder);
    }
  }

  private void measure(String home, IntArray text, IntArray sa, IntArray da) throws IOException {
    long start = System.nanoTime();
    SuffixArrays.sort(text, sa, Resources.defaults());
    figures.seconds.add(home, "sort", (System.nanoTime() - start) / 1e9);
    for (String method : methods) {
      // The meter wants both arrays resident beforehand.
      da.segment().clear();
      checksum(sa.segment());
      WorkspaceMeter.Reading reading =
          WorkspaceMeter.measure(Contestant.parse(method).step(text, sa, da));
      figures.seconds.add(home, method, reading.seconds());
      figures.workspace.add(home, method, reading.workspace() / 1024.0);
      figures.resident.add(home, method, reading.residentBytes() / 1024.0);
    }
  }

  private static long checksum(Segment bytes) {
    long checksum = 0;
    long offset = 0;
    for (; offset + Long.BYTES <= bytes.size(); offset += Long.BYTES) {
      checksum = checksum * 31 + bytes.getLong(offset);
    }
    for (; offset < bytes.size(); offset++) {
      checksum = checksum * 31 + bytes.getByte(offset);
    }
    return checksum;
  }
}
