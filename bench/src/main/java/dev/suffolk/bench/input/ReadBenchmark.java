package dev.suffolk.bench.input;

import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.source.InputReader;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Times the readers on one file, in turns with a peer's whole process. Documents are decoded and
 * folded as for a build, then only counted. The first round includes class loading and compilation,
 * as a build does, so it is reported apart from the median.
 */
@Command(name = "bench/run input.ReadBenchmark", mixinStandardHelpOptions = true)
public final class ReadBenchmark implements Callable<Integer> {
  @Parameters(paramLabel = "FILE")
  Path file;

  @Option(names = "--peer", description = "A command that takes the file. Default: seqkit stats.")
  String peer = "seqkit stats";

  @Option(names = "--rounds", description = "Default: 5.")
  int rounds = 5;

  /** Prints seconds, throughput and the ratios to the peer. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new ReadBenchmark()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    double[] ours = new double[rounds];
    double[] theirs = new double[rounds];
    Counter counter = new Counter();
    for (int round = 0; round < rounds; round++) {
      theirs[round] = timePeer();
      counter = new Counter();
      long start = System.nanoTime();
      new InputReader(
              List.of(Input.of(file)),
              InputOptions.DEFAULT,
              InputReader.Context.in(Path.of("")),
              InputListener.NONE)
          .onThreads(Runtime.getRuntime().availableProcessors())
          .readInto(counter);
      ours[round] = (System.nanoTime() - start) / 1e9;
    }
    double peerSeconds = median(theirs);
    System.out.printf(
        "%s: %d documents, %d bytes of content%n", file, counter.documents, counter.bytes);
    report(peer + ", median", peerSeconds, peerSeconds, counter.bytes);
    report("suffolk, first", ours[0], peerSeconds, counter.bytes);
    report("suffolk, median", median(ours), peerSeconds, counter.bytes);
    return 0;
  }

  private double timePeer() throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(peer.split(" +")));
    command.add(file.toString());
    ProcessBuilder process =
        new ProcessBuilder(command).inheritIO().redirectOutput(Redirect.DISCARD);
    long start = System.nanoTime();
    if (process.start().waitFor() != 0) {
      throw new IOException(peer + " failed");
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static void report(String label, double seconds, double peerSeconds, long bytes) {
    System.out.printf(
        "  %-22s %7.3f s %7.0f MB/s %6.2f times the peer%n",
        label, seconds, bytes / seconds / 1e6, seconds / peerSeconds);
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private static final class Counter implements DocumentSink {
    long documents;
    long bytes;

    @Override
    public void begin(byte[] name, int nameLength) {}

    @Override
    public void beginLine(byte[] prefix, long line) {}

    @Override
    public void append(byte[] content, int offset, int length) {
      bytes += length;
    }

    @Override
    public void end() {
      documents++;
    }
  }
}
