package dev.suffolk.server.internal.run;

import dev.suffolk.Index;
import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.error.IndexTooNewException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The index in one folder, which may be replaced while it is served. A query keeps the version that
 * it began on, and a version is closed when its last query ends.
 */
public final class ServedIndex implements AutoCloseable {
  /** Long enough for a copy to be moved into place, or for a network disk to come back. */
  private static final Duration GRACE =
      Duration.ofSeconds(Long.getLong("suffolk.withdrawAfter", 60));

  private final String name;
  private final Path folder;
  private final Consumer<String> log;
  private final AtomicLong replacements = new AtomicLong();
  private volatile @Nullable Version current;
  private volatile String fault = "";
  private @Nullable Stamp stamp;
  private long lastSeen = System.nanoTime();
  private volatile boolean withdrawn;

  /** An open index. Its first user is the {@code ServedIndex}, until that has a newer one. */
  public static final class Version implements AutoCloseable {
    private final Index index;
    private final AtomicInteger users = new AtomicInteger(1);

    private Version(Index index) {
      this.index = index;
    }

    public Index index() {
      return index;
    }

    private boolean tryToUse() {
      return users.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }

    @Override
    public void close() {
      if (users.decrementAndGet() == 0) {
        index.close();
      }
    }
  }

  /** Opens a folder that must hold an index. One that is damaged fails only when it is used. */
  ServedIndex(String name, Path folder, Consumer<String> log) {
    this.name = name;
    this.folder = folder;
    this.log = log;
    try {
      open(stamp());
    } catch (CorruptIndexException | IndexTooNewException e) {
      fault = String.valueOf(e.getMessage());
    }
  }

  public String name() {
    return name;
  }

  public boolean isOpen() {
    return current != null;
  }

  /** Returns how often a new version has been taken up. */
  public long replacements() {
    return replacements.get();
  }

  /** Returns the newest version, which the caller closes. */
  public Version use() {
    while (true) {
      Version version = current;
      if (version == null) {
        throw withdrawn
            ? Refusal.notFound(name + " has been withdrawn: " + withoutPath(fault))
            : Refusal.failed(withoutPath(fault));
      }
      if (version.tryToUse()) {
        return version;
      }
    }
  }

  /** Returns a message with the index's name for its folder, which no client needs to know. */
  public String withoutPath(String message) {
    return message.replace(folder.toString(), name);
  }

  /** Returns why the folder last failed to open. */
  String fault() {
    return fault;
  }

  /**
   * Takes up a changed index. While the folder holds none that opens, the old one is served for a
   * minute.
   */
  synchronized void refresh() {
    Stamp now = stamp();
    if (now.equals(stamp)) {
      lastSeen = System.nanoTime();
      return;
    }
    try {
      boolean isNew = stamp == null || !stamp.manifest.equals(now.manifest);
      open(now);
      if (isNew) {
        replacements.incrementAndGet();
        log.accept("serving the new version of " + name);
      }
    } catch (RuntimeException | InternalError e) {
      String cause = String.valueOf(e.getMessage());
      if (!cause.equals(fault)) {
        log.accept("warning: " + cause + (isOpen() ? "; still serving the old " + name : ""));
      }
      fault = cause;
      if (isOpen() && System.nanoTime() - lastSeen >= GRACE.toNanos()) {
        withdrawn = true;
        stamp = null;
        replace(null);
        log.accept("withdrew " + name + ", since its folder holds no index");
      }
    }
  }

  @Override
  public synchronized void close() {
    fault = "the server is stopping";
    replace(null);
  }

  private void open(Stamp newStamp) {
    replace(new Version(Index.open(folder)));
    stamp = newStamp;
    lastSeen = System.nanoTime();
    withdrawn = false;
    fault = "";
  }

  private void replace(@Nullable Version next) {
    Version old = current;
    current = next;
    if (old != null) {
      old.close();
    }
  }

  private Stamp stamp() {
    return new Stamp(factsOf(folder), factsOf(folder.resolve("manifest")));
  }

  private static List<Object> factsOf(Path path) {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      return List.of(String.valueOf(file.fileKey()), file.lastModifiedTime(), file.size());
    } catch (IOException missing) {
      return List.of();
    }
  }

  /**
   * What changes with an index. A build renames a new manifest into the folder, a copy may replace
   * single parts, and a rename or a link may put another folder at the path.
   */
  private record Stamp(List<Object> folder, List<Object> manifest) {}
}
