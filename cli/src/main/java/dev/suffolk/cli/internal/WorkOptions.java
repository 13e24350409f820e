package dev.suffolk.cli.internal;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.work.Workers;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that can do long work. */
final class WorkOptions {
  private static final int MOST_THREADS = Workers.MAX_THREADS;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
  @Nullable Integer threads;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description = "The most that the process may use, such as 8g. Default: what is free.")
  @Nullable Long memory;

  @Option(names = "--tmp", paramLabel = "DIR", description = "The folder for temporary files.")
  @Nullable Path tmp;

  @Option(
      names = {"-q", "--quiet"},
      description = "Show only warnings and failures.")
  boolean quiet;

  Progress progress(Console console) {
    return new Progress(console, quiet, System::nanoTime);
  }

  Resources resources() {
    Resources resources = Resources.defaults();
    if (threads != null) {
      if (threads < 1 || threads > MOST_THREADS) {
        throw new WrongCall("--threads must be from 1 to " + MOST_THREADS);
      }
      resources = resources.withThreads(threads);
    }
    if (memory != null) {
      resources = resources.withMemory(memory);
    }
    return tmp == null ? resources : resources.withTmp(tmp);
  }
}
