package dev.suffolk.engine.internal.job;

import dev.suffolk.ProgressListener;
import dev.suffolk.Resources;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.memory.internal.NativeLibraries;
import dev.suffolk.memory.internal.Pages;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** One long piece of work, with its team of threads and its listener. It is for one thread. */
public final class Job implements AutoCloseable {
  private static final String NO_NATIVE_CALLS =
      "--memory may be exceeded, since the native calls that give memory back can't be loaded; on Linux, "
          + NativeLibraries.ADVICE;
  private static final AtomicBoolean WARNED = new AtomicBoolean();

  private final Resources resources;
  private final Workers workers;
  private final String subject;
  private final long residentAtStart;

  /** Starts a job. Each report of progress first runs {@code checkpoint}, which may throw. */
  public Job(Resources resources, Runnable checkpoint) {
    resources.tmp().ifPresent(Job::requireTemporaryFolder);
    this.resources =
        resources
            .withThreads(ResourceLimits.threads(resources))
            .withListener(Callbacks.watch(resources.listener()));
    if (resources.memory().isPresent() && Pages.areMissing() && !WARNED.getAndSet(true)) {
      listener().warning(NO_NATIVE_CALLS);
    }
    this.subject = "";
    this.residentAtStart = resources.memory().isPresent() ? ResourceLimits.resident() : 0;
    this.workers =
        new Workers(
            this.resources.threads(),
            fraction -> {
              checkpoint.run();
              listener().progress(fraction);
            });
  }

  private Job(Job whole, String subject) {
    this.resources = whole.resources;
    this.workers = whole.workers;
    this.subject = " " + subject;
    this.residentAtStart = whole.residentAtStart;
  }

  /** Returns this job with a subject after the name of each phase. That needs no closing. */
  public Job on(String what) {
    return new Job(this, what);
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
    listener().phase(name.concat(subject));
    workers.report(0);
  }

  /** Reports progress, and throws if the job is to stop. */
  public void progress(long done, long total) {
    workers.report(total <= 0 ? 0 : Math.min(1, (double) done / total));
  }

  /** Refuses work that would allocate, and read from mapped files, more than there is room for. */
  public void requireMemory(String work, long anonymousBytes, long mappedBytes) {
    ResourceLimits.requireMemory(resources, work, anonymousBytes, 0, mappedBytes);
  }

  /** Returns the memory that is spare at a moment when the job holds none of its arrays. */
  public long spareMemoryAtRest() {
    return ResourceLimits.spareMemoryAtRest(resources, residentAtStart);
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
