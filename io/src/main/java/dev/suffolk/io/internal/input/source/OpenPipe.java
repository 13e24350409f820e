package dev.suffolk.io.internal.input.source;

import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.codec.BulkStream;
import dev.suffolk.io.internal.input.text.Reading;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file of queries, with a call before any read that would wait. A program that
 * writes a query and awaits its answer would otherwise wait for ever.
 */
final class OpenPipe extends BulkStream {
  private final InputStream counted;
  private final @Nullable InputStream pipe;
  private final boolean owned;
  private final Runnable pause;

  private OpenPipe(InputStream counted, @Nullable InputStream pipe, boolean owned, Runnable pause) {
    this.counted = counted;
    this.pipe = pipe;
    this.owned = owned;
    this.pause = pause;
  }

  static OpenPipe open(Input input, Reading reading, Runnable pause) throws IOException {
    if (!(input instanceof Input.OfPath file)) {
      return new OpenPipe(reading.open(input), ((Input.OfStream) input).stream(), false, pause);
    }
    if (Files.isRegularFile(file.path())) {
      return new OpenPipe(reading.open(input), null, false, pause);
    }
    // The stream of a channel can't tell what a named pipe holds.
    InputStream pipe = new FileInputStream(file.path().toFile());
    return new OpenPipe(reading.open(Input.of(input.name(), pipe)), pipe, true, pause);
  }

  /** Tells whether a read might wait. */
  boolean isIdle() {
    try {
      return pipe != null && pipe.available() == 0;
    } catch (IOException unknown) {
      return true;
    }
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (isIdle()) {
      pause.run();
    }
    return counted.read(target, offset, length);
  }

  @Override
  public void close() throws IOException {
    (owned && pipe != null ? pipe : counted).close();
  }
}
