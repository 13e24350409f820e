package dev.suffolk.io.internal.input;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** A caller's stream in options that may serve several builds, of which only one can read it. */
public final class SingleUseStream extends FilterInputStream {
  private volatile boolean used;

  private SingleUseStream(InputStream in) {
    super(Objects.requireNonNull(in));
  }

  public static Input of(String label, InputStream in) {
    Input given = Input.of(Objects.requireNonNull(label), in);
    return new Input.OfStream(label, new SingleUseStream(in), given.origin());
  }

  /** Refuses an input that an earlier build has read from, which would now seem to be shorter. */
  public static void requireUnread(Input input) {
    if (input instanceof Input.OfStream given
        && given.stream() instanceof SingleUseStream stream
        && stream.used) {
      throw new IllegalStateException(
          "an earlier build has read the stream " + input.name() + "; give a new one, or a file");
    }
  }

  @Override
  public int read() throws IOException {
    used = true;
    return in.read();
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    used = true;
    return in.read(bytes, offset, length);
  }
}
