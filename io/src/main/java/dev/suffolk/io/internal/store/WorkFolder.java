package dev.suffolk.io.internal.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.memory.internal.NativeLibraries;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/**
 * A hidden and private folder for one job's unfinished files, which is deleted however the job
 * ends.
 *
 * <p>Closing deletes it, and so does a shutdown hook. After {@code kill -9} the next job in the
 * same place does: a {@link Claim} beside the folder tells a leftover from work in progress.
 */
public final class WorkFolder implements Closeable {
  /**
   * What is moved into this subfolder goes back to its place if the job ends with nothing there.
   */
  private static final String ASIDE = "old";

  private static final Duration TURN_POLL = Duration.ofMillis(10);
  private static final String FOLDER_PREFIX = ".suffolk-work.";
  private static final String LOCK_PREFIX = ".suffolk-lock.";
  private static final Pattern LOCK = Pattern.compile(Pattern.quote(LOCK_PREFIX) + "[0-9a-f]{16}");

  /** This JVM's generations. Closing any channel on their lock files would drop the locks. */
  private static final Set<String> OWN = new HashSet<>();

  /** A step that the shutdown hook must not cut in two. */
  @FunctionalInterface
  public interface Step<T> {
    T run(Path folder) throws IOException;
  }

  private final Path parent;
  private final UUID identity = UUID.randomUUID();
  private final String generation = FileNames.generation(identity);
  private final Thread hook = new Thread(this::discard, "suffolk-clean-up");
  private final Claim claim;
  private boolean discarded;

  private WorkFolder(Path parent) throws IOException {
    this.parent = parent;
    synchronized (OWN) {
      this.claim = new Claim(parent.resolve(LOCK_PREFIX + generation));
      OWN.add(generation);
    }
  }

  /** Clears the leftovers of dead jobs from a folder, and makes a work folder in it. */
  public static WorkFolder createIn(Path parent) throws IOException {
    clearLeftovers(parent);
    WorkFolder work = new WorkFolder(parent);
    try {
      work.begin();
      return work;
    } catch (IOException | RuntimeException failure) {
      work.close();
      throw failure;
    }
  }

  /** Returns the folder for temporary files that belong beside nothing. */
  public static Path systemFolder() {
    return Path.of(NativeLibraries.temporaryFolder());
  }

  /** Tells whether the job of a generation may still be at work in a folder. */
  static boolean isAlive(Path parent, String generation) {
    synchronized (OWN) {
      return OWN.contains(generation) || !clearIfDead(parent, generation);
    }
  }

  /** Tells whether a name is that of some job's unfinished work, which comes and goes. */
  public static boolean isWorkName(String name) {
    return name.startsWith(FOLDER_PREFIX)
        || name.startsWith(LOCK_PREFIX)
        || name.startsWith(PartitionFolder.PREFIX);
  }

  UUID identity() {
    return identity;
  }

  /**
   * Runs a step that makes or moves files in the folder.
   *
   * @throws CancellationException if the folder is gone because the JVM is shutting down
   */
  public synchronized <T> T change(Step<T> step) throws IOException {
    if (discarded) {
      throw new CancellationException("the job was stopped");
    }
    return step.run(parent.resolve(FOLDER_PREFIX + generation));
  }

  /** Runs a step once no other job, in any process, is running one under the same key here. */
  <T> void changeInTurn(int key, Step<T> step) throws IOException {
    String turn = HexFormat.of().toHexDigits(Integer.toUnsignedLong(key));
    long start = System.nanoTime();
    while (true) {
      long waited = System.nanoTime() - start;
      // A turn takes a moment, so one that lasts is that of a job that died on another host.
      Duration watch = waited > Claim.SILENCE.toNanos() ? Claim.SILENCE : Duration.ZERO;
      if (change(folder -> tryInTurn(turn, watch, folder, step))) {
        return;
      }
      if (waited > 3 * Claim.SILENCE.toNanos()) {
        throw new IOException("another job holds " + parent.resolve(LOCK_PREFIX + turn));
      }
      LockSupport.parkNanos(TURN_POLL.toNanos());
      Reading.stopIfInterrupted();
    }
  }

  /** Moves an entry out of this folder's parent, until the job ends. Within a step only. */
  public static void setAside(Path folder, Path entry) throws IOException {
    Path aside = Files.createDirectories(folder.resolve(ASIDE));
    Files.move(entry, aside.resolve(entry.getFileName()), ATOMIC_MOVE);
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook finds nothing left to do.
    }
  }

  private <T> boolean tryInTurn(String turn, Duration watch, Path folder, Step<T> step)
      throws IOException {
    Path file = parent.resolve(LOCK_PREFIX + turn);
    Claim held;
    synchronized (OWN) {
      if (OWN.contains(turn) || !Claim.clearIfEnded(file, false, watch, () -> {})) {
        return false;
      }
      try {
        held = new Claim(file);
      } catch (FileAlreadyExistsException another) {
        return false;
      }
      OWN.add(turn);
    }
    try {
      step.run(folder);
      return true;
    } finally {
      synchronized (OWN) {
        OWN.remove(turn);
        try (held) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  private synchronized void begin() throws IOException {
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      throw new CancellationException("the JVM is shutting down");
    }
    Files.createDirectory(
        parent.resolve(FOLDER_PREFIX + generation), Permissions.ownerOnly(parent, true));
  }

  private synchronized void discard() {
    if (discarded) {
      return;
    }
    discarded = true;
    try (claim) {
      clear(parent.resolve(FOLDER_PREFIX + generation));
      Files.deleteIfExists(parent.resolve(LOCK_PREFIX + generation));
    } catch (IOException stuck) {
      // The lock file goes last, so the next job tries again.
    }
    synchronized (OWN) {
      OWN.remove(generation);
    }
  }

  private static void clear(Path folder) throws IOException {
    Path aside = folder.resolve(ASIDE);
    if (Files.isDirectory(aside, NOFOLLOW_LINKS)) {
      for (Path entry : FileNames.list(aside, name -> true)) {
        Path place = folder.resolveSibling(entry.getFileName());
        if (!Files.exists(place, NOFOLLOW_LINKS)) {
          Files.move(entry, place, ATOMIC_MOVE);
        }
      }
    }
    deleteTree(folder);
  }

  static void clearLeftovers(Path parent) throws IOException {
    for (Path lockFile : FileNames.list(parent, LOCK.asMatchPredicate())) {
      String generation = FileNames.generationOf(lockFile);
      synchronized (OWN) {
        if (!OWN.contains(generation) && Files.isRegularFile(lockFile, NOFOLLOW_LINKS)) {
          clearIfDead(parent, generation);
        }
      }
    }
  }

  /** Tells whether the job is known to have ended, and if so deletes what it left. */
  private static boolean clearIfDead(Path parent, String generation) {
    Path folder = parent.resolve(FOLDER_PREFIX + generation);
    return Claim.clearIfEnded(
        parent.resolve(LOCK_PREFIX + generation),
        Files.exists(folder),
        Duration.ZERO,
        () -> clear(folder));
  }

  /** Deletes a file, or a folder with all in it. It follows no links. */
  public static void deleteTree(Path path) throws IOException {
    try {
      if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
        for (Path entry : FileNames.list(path, name -> true)) {
          deleteTree(entry);
        }
      }
      Files.delete(path);
    } catch (NoSuchFileException gone) {
      // It never was there, or it is a work folder within this one and its own hook came first.
    }
  }
}
