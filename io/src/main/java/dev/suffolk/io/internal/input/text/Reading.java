package dev.suffolk.io.internal.input.text;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.Limits;
import dev.suffolk.io.internal.input.codec.BulkStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;

/** What the inputs of one pass share: a buffer, the count of bytes and the listener. */
public final class Reading {
  /** Small enough to stay in the processor's cache while it is checked, copied and folded. */
  public static final int BUFFER_BYTES = 64 << 10;

  public final byte[] buffer = new byte[BUFFER_BYTES + ByteLanes.SLACK];
  public final byte[] name = new byte[Limits.NAME_BYTES];

  public final InputListener listener;

  private long bytesRead;

  public Reading(InputListener listener) {
    this.listener = listener;
  }

  /** Opens an input's stored bytes. Closing the result leaves a caller's stream open. */
  public InputStream open(Input input) throws IOException {
    return input instanceof Input.OfPath file
        ? new Counted(Files.newInputStream(file.path()), true)
        : new Counted(((Input.OfStream) input).stream(), false);
  }

  /** Counts bytes that were read in some other way than through {@link #open}. */
  public void count(long bytes) {
    bytesRead += bytes;
  }

  /** Reports progress, and stops if the thread was interrupted. */
  public void checkpoint() {
    stopIfInterrupted();
    listener.progress(bytesRead);
  }

  public void note(String message) {
    listener.note(message);
  }

  /** Refuses a path that can't be read. It isn't opened, since that would disturb a pipe. */
  public static void requireReadable(Path path) {
    try {
      path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
    } catch (IOException e) {
      throw failure(path.toString(), e);
    }
  }

  public static BadInputException failure(String place, IOException cause) {
    stopIfInterrupted();
    return new BadInputException(place + ": " + reason(cause), cause);
  }

  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("reading was interrupted");
    }
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return reason == null ? "can't be read" : reason;
  }

  private final class Counted extends BulkStream {
    private final InputStream source;
    private final boolean owned;

    Counted(InputStream source, boolean owned) {
      this.source = source;
      this.owned = owned;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int count = source.read(target, offset, length);
      bytesRead += Math.max(0, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      if (owned) {
        source.close();
      }
    }
  }
}
