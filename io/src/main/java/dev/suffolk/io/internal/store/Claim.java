package dev.suffolk.io.internal.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A file that says that a job is alive, in three ways: it is locked, it names its {@link Owner},
 * and its date moves with a heartbeat. A lock alone won't do, since a shared file system may keep
 * locks to each host (NFS's {@code nolock}, Lustre's {@code localflock}) or have none.
 *
 * <p>Closing any channel on a file drops the process's lock on it, so callers must not ask about a
 * claim that their own JVM holds.
 */
final class Claim implements Closeable {
  /** A heartbeat that has stopped for so long most likely won't go on. */
  static final Duration SILENCE = Duration.ofSeconds(20);

  /** One that has stopped for so long is no job that a scheduler has paused, nor a wrong clock. */
  static final Duration LONG_SILENCE = Duration.ofHours(12);

  private static final Duration BEAT = Duration.ofSeconds(2);
  private static final int MOST_LINE_BYTES = 256;
  private static final Set<Claim> HELD = ConcurrentHashMap.newKeySet();

  private static boolean beating;

  /** What is known of a claim's job. */
  private enum State {
    ALIVE,
    ENDED,
    UNKNOWN
  }

  private final Path file;
  private final @Nullable Object inode;
  private final FileChannel channel;

  /** Makes the file, which must not exist. */
  Claim(Path file) throws IOException {
    this.file = file;
    // Closing it is what shows the line to the other hosts of an NFS server.
    Files.writeString(file, Owner.SELF.line(), ISO_8859_1, CREATE_NEW);
    try {
      this.inode = inodeOf(file);
      this.channel = FileChannel.open(file, WRITE, NOFOLLOW_LINKS);
    } catch (IOException failure) {
      Files.deleteIfExists(file);
      throw failure;
    }
    try {
      channel.tryLock();
    } catch (IOException | OverlappingFileLockException noLock) {
      // The other two signs remain.
    }
    keepBeating(this);
  }

  /**
   * If a claim's job is known to have ended, deletes what it left and then the claim.
   *
   * @param begun whether the job had made its files before this call, and so its whole claim
   * @param watch how long to wait for the heartbeat of a job that can't be seen, after which it
   *     counts as ended; or zero, for it to count as alive
   * @return whether the job has ended
   */
  static boolean clearIfEnded(Path file, boolean begun, Duration watch, Closeable leftovers) {
    try (FileChannel channel = FileChannel.open(file, READ, WRITE, NOFOLLOW_LINKS)) {
      Object inode = inodeOf(file);
      State state = stateOf(file, channel, begun);
      boolean ended = state == State.ENDED || (state == State.UNKNOWN && staysSilent(file, watch));
      if (ended && Objects.equals(inode, inodeOf(file))) {
        leftovers.close();
        Files.deleteIfExists(file);
        return true;
      }
      return false;
    } catch (NoSuchFileException released) {
      return true;
    } catch (IOException | OverlappingFileLockException notOurs) {
      return false;
    }
  }

  /** Tells whether the file is still this one, and no other job has taken this one for ended. */
  boolean isHeld() {
    try {
      return Objects.equals(inode, inodeOf(file));
    } catch (IOException gone) {
      return false;
    }
  }

  /** Ends the lock and the heartbeat, and leaves the file. */
  @Override
  public void close() throws IOException {
    HELD.remove(this);
    channel.close();
  }

  private static State stateOf(Path file, FileChannel channel, boolean begun) throws IOException {
    boolean locks = true;
    try {
      if (channel.tryLock() == null) {
        return State.ALIVE;
      }
    } catch (IOException noLocksHere) {
      locks = false;
    }
    ByteBuffer bytes = ByteBuffer.allocate(MOST_LINE_BYTES);
    String line = new String(bytes.array(), 0, Math.max(0, channel.read(bytes)), ISO_8859_1);
    if (line.isEmpty() && begun && locks) {
      // The first release wrote no line.
      return State.ENDED;
    }
    Owner owner = Owner.parse(line);
    if (owner.isVisible()) {
      return owner.isRunning() ? State.ALIVE : State.ENDED;
    }
    // The containers of one host see each other's locks.
    Duration enough = locks && (owner.isOnThisHost() || line.isEmpty()) ? SILENCE : LONG_SILENCE;
    long silence = System.currentTimeMillis() - Files.getLastModifiedTime(file).toMillis();
    return silence > enough.toMillis() ? State.ENDED : State.UNKNOWN;
  }

  /** Goes by this host's own clock, so that those of the others may be wrong. */
  private static boolean staysSilent(Path file, Duration watch) throws IOException {
    FileTime last = Files.getLastModifiedTime(file);
    for (long end = System.nanoTime() + watch.toNanos(); end - System.nanoTime() > 0; ) {
      LockSupport.parkNanos(Math.min(watch.toNanos(), BEAT.toNanos()) / 8);
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("interrupted");
      }
      // NFS asks its server for the date only when a file is opened.
      FileChannel.open(file, READ).close();
      if (!Files.getLastModifiedTime(file).equals(last)) {
        return false;
      }
    }
    return !watch.isZero();
  }

  private static @Nullable Object inodeOf(Path file) throws IOException {
    return Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS).fileKey();
  }

  private static synchronized void keepBeating(Claim claim) {
    HELD.add(claim);
    if (!beating) {
      Thread heart = new Thread(Claim::beat, "suffolk-heartbeat");
      heart.setDaemon(true);
      heart.start();
      beating = true;
    }
  }

  private static synchronized boolean isNeeded() {
    beating = !HELD.isEmpty();
    return beating;
  }

  private static void beat() {
    do {
      LockSupport.parkNanos(BEAT.toNanos());
      for (Claim claim : HELD) {
        try {
          claim.channel.write(ByteBuffer.wrap(Owner.SELF.line().getBytes(ISO_8859_1)), 0);
          claim.channel.force(false);
        } catch (IOException closedOrAway) {
          // The next beat tries again, if the claim is still held.
        }
      }
    } while (isNeeded());
  }
}
