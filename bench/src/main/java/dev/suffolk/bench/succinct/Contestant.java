package dev.suffolk.bench.succinct;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.suffolk.memory.Arena;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A process that holds one structure and times its queries on demand.
 *
 * <p>It starts by printing the structure's bytes and the sum of its first window's answers. For
 * each number of milliseconds that it then reads, it queries for that long and prints the
 * nanoseconds a query. {@link #main} is the Java side of that, and sdsl_succinct.cpp the other.
 */
public final class Contestant implements Closeable {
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
      BufferedReader in = new BufferedReader(new InputStreamReader(System.in, US_ASCII));
      long answered = 0;
      long sum = 0;
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        long before = answered;
        long start = System.nanoTime();
        for (long span = Long.parseLong(line) * 1_000_000; System.nanoTime() - start < span; ) {
          sum += subject.window().answer((int) (answered % Workload.QUERIES));
          answered += Subject.WINDOW;
        }
        System.out.println((System.nanoTime() - start) / (double) (answered - before) + " " + sum);
      }
    }
  }

  /** Returns the nanoseconds a query over some milliseconds. */
  double time(int milliseconds) throws IOException {
    requests.append(milliseconds + "\n").flush();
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
