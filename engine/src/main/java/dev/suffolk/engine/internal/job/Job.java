package dev.suffolk.engine.internal.job;

import dev.suffolk.ProgressListener;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.work.Workers;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.IndexTarget;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/** One long piece of work, with its team of threads and its listener. It is for one thread. */
public final class Job implements AutoCloseable {
  private final Resources resources;
  private final Workers workers;

  /** Starts a job. Each report of progress first runs {@code checkpoint}, which may throw. */
  public Job(Resources resources, Runnable checkpoint) {
    resources.tmp().ifPresent(Job::requireTemporaryFolder);
    this.resources = resources;
    this.workers =
        new Workers(
            resources.threads(),
            fraction -> {
              checkpoint.run();
              resources.listener().progress(fraction);
            });
  }

  public Resources resources() {
    return resources;
  }

  public Workers workers() {
    return workers;
  }

  public ProgressListener listener() {
    return resources.listener();
  }

  /** Returns the folder for temporary files, which is beside the target unless one was given. */
  public Path temporaryFolder(IndexTarget target) {
    return resources.tmp().orElse(target.parent());
  }

  public void phase(String name) {
    listener().phase(name);
    workers.report(0);
  }

  /** Reports progress, and throws if the job is to stop. */
  public void progress(long done, long total) {
    workers.report(total <= 0 ? 0 : Math.min(1, (double) done / total));
  }

  /** Refuses work that would allocate, and read from mapped files, more than there is room for. */
  public void requireMemory(String work, long anonymousBytes, long mappedBytes) {
    Room.requireMemory(resources, work, anonymousBytes, 0, mappedBytes);
  }

  /** Checks the checksums of parts, several at once. */
  public void verifyChecksums(PartReader... parts) {
    long total = Arrays.stream(parts).mapToLong(part -> part.header().payloadBytes()).sum();
    AtomicLong done = new AtomicLong();
    workers.forEach(
        parts.length,
        (part, worker) ->
            parts[part].verifyChecksum(
                bytes -> {
                  done.addAndGet(bytes);
                  if (worker == 0) {
                    progress(done.get(), total);
                  }
                },
                resources.memory().isEmpty()));
  }

  @Override
  public void close() {
    workers.close();
  }

  private static void requireTemporaryFolder(Path folder) {
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new BadInputException(
          "the temporary folder " + folder + " is missing or read-only; choose another with --tmp");
    }
  }
}
