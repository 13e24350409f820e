package dev.suffolk.bench.sparse;

import dev.suffolk.Index;
import dev.suffolk.IndexBuilder;
import dev.suffolk.Resources;
import dev.suffolk.SparseOptions;
import dev.suffolk.bench.process.Run;
import dev.suffolk.bench.report.Table;
import dev.suffolk.bench.workspace.WorkspaceMeter;
import dev.suffolk.io.InputFormat;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Measures the memory of whole sparse builds, from file to index, as N grows at the same b. */
@Command(
    name = "sparse.Workspace",
    mixinStandardHelpOptions = true,
    description = {
      "Prints the native peak, with the output arrays in it, and all that the heap allocated.",
      "It needs SUFFOLK_JAVA_OPTS='" + WorkspaceMeter.JVM_FLAGS + "'."
    })
public final class Workspace implements Callable<Integer> {
  private static final int BLOCK = 1 << 16;

  @Option(names = "--symbols", split = ",", description = "Each N, a multiple of b.")
  List<Long> lengths = new ArrayList<>(List.of(20_000_000L, 200_000_000L));

  @Option(names = "--positions", description = "b.")
  long positions = 1_000_000;

  @Option(names = "--texts", split = ",", description = "${COMPLETION-CANDIDATES}.")
  List<Sample> samples = new ArrayList<>(List.of(Sample.RANDOM, Sample.EQUAL));

  private final Table nativeBytes = new Table("native bytes a position", 2);
  private final Table heapBytes = new Table("heap allocated in MB", 1);

  public static void main(String[] args) {
    System.exit(new CommandLine(new Workspace()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(Run.HOME.resolve("bench/target"), "sparse-workspace");
    try {
      // The first build loads classes, which is no part of any workspace.
      Index.builder()
          .addDocument("first", "a".repeat(BLOCK))
          .buildSparse(folder.resolve("out"), SparseOptions.every(1).withVerification(true))
          .close();
      for (Sample sample : samples) {
        for (long length : lengths) {
          write(sample, length, folder.resolve("text"));
          measureAll(sample.name().toLowerCase(Locale.ROOT), length, folder);
        }
      }
    } finally {
      Run.of("rm -rf {folder}", Map.of("folder", folder));
    }
    System.out.println(nativeBytes.markdown());
    System.out.println(heapBytes.markdown());
    return 0;
  }

  private void measureAll(String sample, long length, Path folder) throws IOException {
    IndexBuilder builder =
        Index.builder()
            .add(folder.resolve("text"))
            .format(InputFormat.FILES)
            .resources(Resources.defaults().withThreads(2))
            .force(true);
    for (SparseOptions.Kind kind : SparseOptions.Kind.values()) {
      for (boolean verified : new boolean[] {false, true}) {
        SparseOptions options =
            SparseOptions.every(length / positions).withKind(kind).withVerification(verified);
        WorkspaceMeter.Reading reading =
            WorkspaceMeter.measure(
                () -> builder.buildSparse(folder.resolve("out"), options).close());
        String row = kind.name().toLowerCase(Locale.ROOT) + (verified ? ", verified" : "");
        String column = sample + ", N = " + length;
        System.err.printf("%s; %s: %.2f s%n", row, column, reading.seconds());
        nativeBytes.add(row, column, (double) reading.nativeBytes() / positions);
        heapBytes.add(row, column, reading.heapBytes() / 1e6);
      }
    }
  }

  private static void write(Sample sample, long length, Path file) throws IOException {
    try (Arena arena = new Arena();
        OutputStream out = Files.newOutputStream(file)) {
      Segment text = sample.text(arena, length);
      byte[] block = new byte[BLOCK];
      for (long from = 0; from < length; from += BLOCK) {
        int count = (int) Math.min(BLOCK, length - from);
        text.getBytes(from, block, 0, count);
        out.write(block, 0, count);
      }
    }
  }
}
