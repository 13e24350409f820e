package dev.suffolk.cli.internal.options;

import dev.suffolk.Resources;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.console.Progress;
import dev.suffolk.cli.internal.console.QueryProgress;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.options.internal.Converters;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that can do long work. */
public final class WorkOptions {
  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Threads.class,
      description = "Default: one for each processor.")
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

  /** The values of --threads. */
  static final class Threads implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String value) {
      long threads = new Converters.WholeNumber().convert(value);
      if (threads < 1 || threads > Workers.MAX_THREADS) {
        throw new TypeConversionException("'" + value + "' isn't from 1 to " + Workers.MAX_THREADS);
      }
      return (int) threads;
    }
  }

  public Progress progress(Console console) {
    return new Progress(console, quiet, System::nanoTime);
  }

  public QueryProgress queryProgress(Console console) {
    return new QueryProgress(console, quiet, System::nanoTime);
  }

  public Resources resources() {
    Resources resources = Resources.defaults();
    if (threads != null) {
      resources = resources.withThreads(threads);
    }
    if (memory != null) {
      resources = resources.withMemory(memory);
    }
    return tmp == null ? resources : resources.withTmp(tmp);
  }
}
