package dev.suffolk;

import dev.suffolk.engine.internal.job.Workers;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What long work may use, and who follows it. Immutable. */
public final class Resources {
  private static final ProgressListener SILENT = new ProgressListener() {};

  private final int threads;
  private final long memory;
  private final @Nullable Path tmp;
  private final ProgressListener listener;

  private Resources(int threads, long memory, @Nullable Path tmp, ProgressListener listener) {
    this.threads = threads;
    this.memory = memory;
    this.tmp = tmp;
    this.listener = listener;
  }

  /** Returns every processor, the memory that is really available, and no listener. */
  public static Resources defaults() {
    int processors = Math.min(Runtime.getRuntime().availableProcessors(), Workers.MAX_THREADS);
    return new Resources(processors, 0, null, SILENT);
  }

  /** Returns these resources with another number of threads, from 1 to 1024. */
  public Resources withThreads(int threads) {
    if (threads < 1 || threads > Workers.MAX_THREADS) {
      throw new IllegalArgumentException(
          "threads must be from 1 to " + Workers.MAX_THREADS + ", not " + threads);
    }
    return new Resources(threads, memory, tmp, listener);
  }

  /** Returns these resources with a bound on the whole process's resident memory. */
  public Resources withMemory(long bytes) {
    if (bytes <= 0) {
      throw new IllegalArgumentException("memory must be positive, not " + bytes);
    }
    return new Resources(threads, bytes, tmp, listener);
  }

  /** Returns these resources with a folder for temporary files. */
  public Resources withTmp(Path folder) {
    return new Resources(threads, memory, Objects.requireNonNull(folder), listener);
  }

  /** Returns these resources with another listener. */
  public Resources withListener(ProgressListener listener) {
    return new Resources(threads, memory, tmp, Objects.requireNonNull(listener));
  }

  /** Returns the number of threads that compute. */
  public int threads() {
    return threads;
  }

  /** Returns the bound on resident memory in bytes, if one was given. */
  public OptionalLong memory() {
    return memory == 0 ? OptionalLong.empty() : OptionalLong.of(memory);
  }

  /** Returns the folder for temporary files, if one was given. */
  public Optional<Path> tmp() {
    return Optional.ofNullable(tmp);
  }

  /** Returns the listener. */
  public ProgressListener listener() {
    return listener;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Resources that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return "Resources[threads=%s, memory=%s, tmp=%s]"
        .formatted(threads, memory == 0 ? "free" : memory, tmp == null ? "beside the target" : tmp);
  }

  private List<?> fields() {
    return List.of(threads, memory(), tmp(), listener);
  }
}
