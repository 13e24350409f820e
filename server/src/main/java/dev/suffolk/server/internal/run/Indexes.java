package dev.suffolk.server.internal.run;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.suffolk.error.BadInputException;
import dev.suffolk.error.SuffolkException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;

/** The served indexes by name. It polls their folders, since network disks report no changes. */
public final class Indexes implements AutoCloseable {
  private static final long POLL_MILLIS = 500;

  private final Map<String, ServedIndex> byName = new LinkedHashMap<>();
  private final ScheduledExecutorService poller =
      Executors.newSingleThreadScheduledExecutor(new Daemons("suffolk-indexes"));
  private final Future<?> polling;

  /** Opens the indexes. At least one must be whole. */
  public Indexes(List<Path> folders, Consumer<String> log) {
    try {
      folders.forEach(folder -> add(folder.toAbsolutePath(), log));
      if (all().stream().noneMatch(ServedIndex::isOpen)) {
        throw new SuffolkException(all().iterator().next().fault());
      }
    } catch (RuntimeException e) {
      all().forEach(ServedIndex::close);
      throw e;
    }
    for (ServedIndex index : all()) {
      if (!index.isOpen()) {
        log.accept("warning: " + index.fault() + "; requests for " + index.name() + " will fail");
      }
    }
    polling =
        poller.scheduleWithFixedDelay(
            () -> all().forEach(ServedIndex::refresh), POLL_MILLIS, POLL_MILLIS, MILLISECONDS);
  }

  public Collection<ServedIndex> all() {
    return byName.values();
  }

  public ServedIndex named(String name) {
    ServedIndex index = byName.get(name);
    if (index == null) {
      throw Refusal.notFound("no index is named '" + name + "'; /api/indexes lists them");
    }
    return index;
  }

  @Override
  public void close() {
    polling.cancel(false);
    poller.execute(() -> all().forEach(ServedIndex::close));
    poller.shutdown();
  }

  private void add(Path folder, Consumer<String> log) {
    Path last = folder.normalize().getFileName();
    if (last == null) {
      throw new BadInputException(folder + " has no name to serve it by; give a link to it");
    }
    String name = last.toString();
    if (byName.containsKey(name)) {
      throw new BadInputException(
          "two indexes are named '" + name + "'; give one of them by a link of another name");
    }
    byName.put(name, new ServedIndex(name, folder, log));
  }
}
