package dev.suffolk.engine.internal.index.repeats;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.search.repeats.Repeats;
import dev.suffolk.engine.internal.search.repeats.Windows;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.memory.Arena;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Streams an index's repeats out of their marks. These are freed when the stream ends or is closed,
 * and otherwise only by the garbage collector.
 */
public final class RepeatSpliterator<T> extends Spliterators.AbstractSpliterator<T> {
  private static final Cleaner ABANDONED = Cleaner.create();

  /** Makes a result of a range of a document. */
  @FunctionalInterface
  public interface Maker<T> {
    T make(long document, byte[] name, long start, long end);
  }

  private final CloseGuard guard;
  private final Iterator<OpenIndex> members;
  private final Repeats.Ranges ranges;
  private final Maker<T> maker;
  private final Cleaner.Cleanable release;
  private boolean ended;
  private boolean closed;

  // The member that the last range lay in, and the positions and documents before it.
  private Catalog catalog;
  private long firstPosition;
  private long firstDocument;

  private long document = -1;
  private byte[] name = {};

  private RepeatSpliterator(
      CloseGuard guard, List<OpenIndex> members, Arena arena, Repeats repeats, Maker<T> maker) {
    super(Long.MAX_VALUE, ORDERED | NONNULL | IMMUTABLE);
    this.guard = guard;
    this.members = members.iterator();
    this.catalog = this.members.next().catalog();
    this.ranges = repeats.ranges();
    this.maker = maker;
    this.release = ABANDONED.register(this, arena::close);
  }

  /** Finds the repeats now, in the index or the shards that {@code folder} holds. */
  public static <T> Stream<T> stream(
      CloseGuard guard,
      List<OpenIndex> members,
      Path folder,
      Windows windows,
      Resources resources,
      Maker<T> maker) {
    Arena arena = new Arena();
    try (Job job = new Job(resources, guard::requireOpen)) {
      Repeats repeats = guard.call(() -> IndexRepeats.find(arena, members, folder, windows, job));
      RepeatSpliterator<T> results = new RepeatSpliterator<>(guard, members, arena, repeats, maker);
      return StreamSupport.stream(results, false).onClose(results::close);
    } catch (RuntimeException | Error failure) {
      arena.close();
      throw failure;
    }
  }

  @Override
  public boolean tryAdvance(Consumer<? super T> action) {
    if (!advance()) {
      return false;
    }
    action.accept(guard.call(this::current));
    return true;
  }

  private synchronized boolean advance() {
    if (closed) {
      throw new IllegalStateException("the stream of repeats is closed");
    }
    try {
      ended = ended || !ranges.next();
    } finally {
      Reference.reachabilityFence(this);
    }
    if (ended) {
      release.clean();
    }
    return !ended;
  }

  private T current() {
    while (ranges.start() >= firstPosition + catalog.symbols() - 1) {
      firstPosition += catalog.symbols() - 1;
      firstDocument += catalog.documents();
      catalog = members.next().catalog();
    }
    long position = ranges.start() - firstPosition;
    long own = catalog.boundaries().documentAt(position, Math.max(0, document - firstDocument));
    if (firstDocument + own != document) {
      document = firstDocument + own;
      name = catalog.names().get(own);
    }
    long start = position - catalog.boundaries().start(own);
    long end = start + ranges.end() - ranges.start();
    if (start < 0 || end > catalog.boundaries().length(own)) {
      throw guard.damaged(null);
    }
    return maker.make(document, name, start, end);
  }

  private synchronized void close() {
    closed = true;
    release.clean();
  }
}
