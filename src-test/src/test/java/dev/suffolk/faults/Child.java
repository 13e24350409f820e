package dev.suffolk.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A JVM of its own that a test can pause, signal and limit. It is killed after 3 minutes. */
final class Child implements AutoCloseable {
  private final Process process;
  private final BufferedReader output;

  private Child(List<String> command) throws IOException {
    process = new ProcessBuilder(command).redirectErrorStream(true).start();
    output = process.inputReader(UTF_8);
    CompletableFuture.delayedExecutor(3, TimeUnit.MINUTES).execute(process::destroyForcibly);
  }

  /** Runs a class with the flags that Suffolk needs, behind a command such as prlimit. */
  static Child start(List<String> wrapper, Class<?> main, Object... args) throws IOException {
    return startWith(wrapper, List.of(), main, args);
  }

  /** Does the same with more flags, which outrank the usual ones. */
  static Child startWith(List<String> wrapper, List<String> more, Class<?> main, Object... args)
      throws IOException {
    Stream<String> needed =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .filter(flag -> flag.matches("(--add-|--enable-native|-Dsun.misc).*"));
    return start(wrapper, Stream.concat(needed, more.stream()).toList(), main, args);
  }

  static Child start(List<String> wrapper, List<String> flags, Class<?> main, Object... args)
      throws IOException {
    List<String> command = new ArrayList<>(wrapper);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx64m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    // Less address space, so that a limit on it can be low.
    command.addAll(List.of("-XX:CompressedClassSpaceSize=64m", "-XX:-UsePerfData"));
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    for (Object arg : args) {
      command.add(arg.toString());
    }
    return new Child(command);
  }

  /** Runs a tool, and tells whether it exists and succeeded. */
  static boolean succeeds(String... command) throws InterruptedException {
    try (Child tool = new Child(List.of(command))) {
      return tool.end().status() == 0;
    } catch (IOException absent) {
      return false;
    }
  }

  /** What a process printed on both streams since it was last read, and how it ended. */
  record Ending(int status, String output) {}

  String pid() {
    return Long.toString(process.pid());
  }

  OutputStream input() {
    return process.getOutputStream();
  }

  void awaitLine(String expected) throws IOException {
    assertThat(output.readLine()).isEqualTo(expected);
  }

  void awaitLineWith(String part) {
    assertThat(output.lines().anyMatch(line -> line.contains(part))).as(part).isTrue();
  }

  void signal(String name) throws InterruptedException {
    assertThat(succeeds("sh", "-c", "kill -s " + name + " " + pid())).isTrue();
  }

  boolean endsWithin(int seconds) throws InterruptedException {
    return process.waitFor(seconds, TimeUnit.SECONDS);
  }

  Ending end() throws InterruptedException {
    String rest = String.join("\n", output.lines().toList());
    return new Ending(process.waitFor(), rest);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
