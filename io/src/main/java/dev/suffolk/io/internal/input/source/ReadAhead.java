package dev.suffolk.io.internal.input.source;

import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.codec.BulkStream;
import dev.suffolk.io.internal.input.format.Documents;
import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.io.internal.input.text.TextScanner;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a plain file, of which other threads parse the coming {@link Piece}s.
 *
 * <p>One reader still goes through the file, as it would through any stream. When it stands between
 * records just where a clean piece starts, it takes that piece's documents and jumps to its end.
 * All else it reads itself, so that errors are those of reading on one thread.
 */
final class ReadAhead extends BulkStream implements TextScanner.Shortcut {
  private static final int MOST_PIECES = 16;

  /** The threads stop once so many more pieces were of no use than were taken. */
  private static final int PATIENCE = 8;

  /** How many threads parse a file, and about how much each takes at a time. */
  record Tuning(int threads, int pieceBytes) {
    static final Tuning NONE = new Tuning(1, 1);

    /** Tells whether an input is a file that is long enough for it. */
    boolean suits(Input input) throws IOException {
      return threads > 1
          && input instanceof Input.OfPath file
          && Files.isRegularFile(file.path())
          && Files.size(file.path()) > (long) MOST_PIECES * pieceBytes;
    }
  }

  private final Piece.Source source;
  private final Reading reading;
  private final Documents documents;
  private final ExecutorService threads;
  private final Queue<CompletableFuture<Piece>> coming = new ArrayDeque<>();

  private long offset;
  private long nextCut;
  private long credit = PATIENCE;

  ReadAhead(Piece.Source source, int threadCount, Reading reading, Documents documents) {
    this.source = source;
    this.reading = reading;
    this.documents = documents;
    this.nextCut = source.pieceBytes();
    this.threads =
        Executors.newFixedThreadPool(Math.min(threadCount, MOST_PIECES), ReadAhead::newThread);
    while (coming.size() < Math.min(2 * threadCount, MOST_PIECES) && nextCut < source.size()) {
      start(new Piece(source));
    }
  }

  @Override
  public int read(byte[] target, int from, int length) throws IOException {
    Piece next = firstFrom(offset + 1);
    int most = next == null ? length : (int) Math.min(length, next.start() - offset);
    int count = source.file().read(ByteBuffer.wrap(target, from, most), offset);
    moveTo(offset + Math.max(0, count));
    return count;
  }

  @Override
  public boolean isOpen() {
    Piece next = firstFrom(offset);
    return next != null && next.start() == offset && next.isClean();
  }

  @Override
  public long take(long line) {
    Piece piece = coming.remove().join();
    long lines = piece.replay(documents, reading.name, line);
    moveTo(piece.end());
    credit++;
    start(piece);
    return lines;
  }

  @Override
  public void close() {
    threads.shutdown();
  }

  /** Passes over the pieces that start before an offset. */
  private @Nullable Piece firstFrom(long least) {
    while (!coming.isEmpty() && coming.element().join().start() < least) {
      credit--;
      start(coming.remove().join());
    }
    return coming.isEmpty() ? null : coming.element().join();
  }

  private void start(Piece spare) {
    long cut = nextCut;
    if (credit > 0 && cut < source.size()) {
      coming.add(CompletableFuture.supplyAsync(() -> spare.parse(cut), threads));
      nextCut += source.pieceBytes();
    }
  }

  private void moveTo(long later) {
    reading.count(later - offset);
    offset = later;
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "suffolk-reader");
    thread.setDaemon(true);
    return thread;
  }
}
