package dev.suffolk.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.suffolk.cli.Main;
import dev.suffolk.cli.internal.Invocation;
import dev.suffolk.cli.internal.console.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Runs the command: in this JVM, which is quick, or as a real process. Arguments may be paths. */
public final class Suffolk {
  /** The checkout. Maven runs tests in their module's folder. */
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private static final int TIMEOUT_SECONDS = 180;

  private Suffolk() {}

  /** Runs it in this JVM, with nothing on standard input. */
  public static Outcome run(Object... args) {
    return pipe(new byte[0], args);
  }

  /** Runs it in this JVM, with these bytes on standard input. */
  public static Outcome pipe(byte[] in, Object... args) {
    return pipe(new ByteArrayInputStream(in), args);
  }

  /** Runs it in this JVM, with this stream as standard input. */
  public static Outcome pipe(InputStream in, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int status = new Invocation(new Console(in, out, err, false)).run(words);
    return new Outcome(status, out.toByteArray(), err.toString(UTF_8));
  }

  /** Returns the words that start it as a process, with a heap of 64 MiB. */
  public static List<String> command(Object... args) {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.add("@" + ROOT.resolve("config/jvm.options"));
    words.addAll(List.of("-Xmx64m", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Arrays.stream(args).map(String::valueOf).forEach(words::add);
    return words;
  }

  /** Runs a bash script in a folder. In it, {@code suffolk} is the command, as a real process. */
  public static Outcome shell(Path folder, String script) {
    String prelude = "set -euo pipefail\nsuffolk() { " + quotedCommand() + " \"$@\"; }\n";
    try {
      Path scratch = Files.createTempDirectory("suffolk-shell");
      // A file keeps the script's bytes, whatever the locale.
      Path file = Files.writeString(scratch.resolve("script"), prelude + script);
      File out = scratch.resolve("out").toFile();
      File err = scratch.resolve("err").toFile();
      ProcessBuilder bash = new ProcessBuilder("bash", file.toString()).directory(folder.toFile());
      bash.environment().put("ROOT", ROOT.toString());
      try {
        int status = await(bash.redirectOutput(out).redirectError(err).start());
        String messages = new String(Files.readAllBytes(err.toPath()), UTF_8);
        return new Outcome(status, Files.readAllBytes(out.toPath()), messages);
      } finally {
        List.of(file.toFile(), out, err, scratch.toFile()).forEach(File::delete);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the command that starts Suffolk, as a shell needs it. */
  public static String quotedCommand() {
    return command().stream()
        .map(word -> "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  /** Skips the test if a tool is missing. .ci/run installs them all. */
  public static void assumeInstalled(String... tools) {
    for (String tool : tools) {
      assumeTrue(shell(ROOT, "command -v " + tool).status() == 0, tool + " isn't installed");
    }
  }

  private static int await(Process process) throws IOException {
    process.getOutputStream().close();
    try {
      if (process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
        return process.exitValue();
      }
      throw new AssertionError("the script didn't end within " + TIMEOUT_SECONDS + " s");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
