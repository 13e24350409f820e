package dev.suffolk.engine.internal.index;

import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.memory.Arena;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Streams a query's documents out of native memory, a piece at a time.
 *
 * <p>A short result is copied and freed at once. A long one is freed when its stream ends or is
 * closed, and otherwise only by the garbage collector.
 */
public final class ResultSpliterator<T> extends Spliterators.AbstractSpliterator<T> {
  private static final int PIECE = 1 << 12;

  /** Makes a result of a document and its value, while the index is sure to be open. */
  @FunctionalInterface
  public interface Maker<T> {
    T make(long document, long value);
  }

  /** Holds the cleaner, whose thread only a long result should start. */
  private static final class Abandoned {
    static final Cleaner CLEANER = Cleaner.create();
  }

  private final CloseGuard guard;
  private final Maker<T> maker;
  private final DocumentValues found;
  private final long[] documents;
  private final long[] values;
  private final Runnable release;
  private long next;
  private boolean closed;

  private ResultSpliterator(CloseGuard guard, Arena arena, DocumentValues found, Maker<T> maker) {
    super(found.size(), ORDERED | SIZED | NONNULL | IMMUTABLE);
    this.guard = guard;
    this.maker = maker;
    this.found = found;
    this.documents = new long[(int) Math.min(PIECE, found.size())];
    this.values = new long[documents.length];
    this.release =
        found.size() <= PIECE
            ? arena::close
            : Abandoned.CLEANER.register(this, arena::close)::clean;
    copyPiece();
  }

  /** Runs a query now, in an arena of its own. */
  public static <T> Stream<T> stream(
      CloseGuard guard, Function<Arena, DocumentValues> query, Maker<T> maker) {
    Arena arena = new Arena();
    try {
      ResultSpliterator<T> results =
          new ResultSpliterator<>(guard, arena, guard.call(() -> query.apply(arena)), maker);
      return StreamSupport.stream(results, false).onClose(results::close);
    } catch (RuntimeException | Error failure) {
      arena.close();
      throw failure;
    }
  }

  @Override
  public boolean tryAdvance(Consumer<? super T> action) {
    if (next == found.size()) {
      return false;
    }
    int slot = (int) (next % PIECE);
    if (slot == 0 && next > 0) {
      copyPiece();
    }
    next++;
    action.accept(guard.step(() -> maker.make(documents[slot], values[slot])));
    return true;
  }

  private synchronized void copyPiece() {
    if (closed) {
      throw new IllegalStateException("the stream of documents is closed");
    }
    int count = (int) Math.min(PIECE, found.size() - next);
    try {
      for (int i = 0; i < count; i++) {
        documents[i] = found.document(next + i);
        values[i] = found.value(next + i);
      }
    } finally {
      Reference.reachabilityFence(this);
    }
    if (next + count == found.size()) {
      release.run();
    }
  }

  private synchronized void close() {
    closed = true;
    release.run();
  }
}
