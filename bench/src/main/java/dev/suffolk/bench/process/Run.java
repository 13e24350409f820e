package dev.suffolk.bench.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What one shell command did, as GNU time saw it and as it printed in lines of a name and a number.
 */
public record Run(String output) {
  /** The root of the checkout. */
  public static final Path HOME = Path.of(System.getProperty("suffolk.home", "."));

  /** Runs a command, with each {@code {name}} in it replaced. */
  public static Run of(String command, Map<String, ?> values)
      throws IOException, InterruptedException {
    String filled = command;
    for (Map.Entry<String, ?> value : values.entrySet()) {
      filled = filled.replace("{" + value.getKey() + "}", quote(value.getValue()));
    }
    Process process =
        new ProcessBuilder(
                "time",
                "-f",
                "\nwall %e\npeak %M\nuser %U\nsystem %S",
                "bash",
                "-o",
                "pipefail",
                "-c",
                filled)
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(filled + " failed:\n" + output);
    }
    return new Run(output);
  }

  /** Returns the command that runs a class in a new JVM like this one. */
  public static String java(String flags, Class<?> main) {
    String inherited =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .map(Run::quote)
            .collect(Collectors.joining(" "));
    return String.join(
        " ",
        quote(Path.of(System.getProperty("java.home"), "bin", "java")),
        inherited,
        flags,
        "-cp",
        quote(System.getProperty("java.class.path")),
        main.getName());
  }

  /** Compiles a driver from bench/src/main, and returns the command that runs it. */
  public static String compile(String compiler, String source, String libraries)
      throws IOException, InterruptedException {
    Path file = HOME.resolve("bench/src/main").resolve(source);
    Path program = HOME.resolve("bench/target").resolve(file.getFileName() + ".out");
    of(
        compiler + " -O3 -march=native -DNDEBUG {source} -o {program} " + libraries,
        Map.of("source", file, "program", program));
    return quote(program);
  }

  public static String quote(Object word) {
    return "'" + word.toString().replace("'", "'\\''") + "'";
  }

  /** Returns the time that the command gave for its own work, or else that of its process. */
  public double seconds() {
    return Double.parseDouble(printed("seconds").or(() -> printed("wall")).orElseThrow());
  }

  public double processorSeconds() {
    return Double.parseDouble(printed("user").orElseThrow())
        + Double.parseDouble(printed("system").orElseThrow());
  }

  public long peakResidentBytes() {
    return 1024 * Long.parseLong(printed("peak").orElseThrow());
  }

  public Optional<String> printed(String name) {
    Matcher line = Pattern.compile("(?m)^" + name + " (\\S+)$").matcher(output);
    return line.find() ? Optional.of(line.group(1)) : Optional.empty();
  }
}
