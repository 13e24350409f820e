package dev.suffolk.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Standard output, buffered, for one thread. */
public final class Results extends OutputStream {
  private static final int LONGEST_NUMBER = 19;

  private final OutputStream out;
  private final byte[] buffer;
  private int length;
  private @Nullable Runnable beforeSend;

  /** Standard output takes no more. */
  public static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Failure(IOException cause) {
      super(cause.getMessage(), cause);
    }

    /** Tells whether its reader has simply had enough, as {@code head} does. */
    public boolean isClosedPipe() {
      return Objects.toString(getMessage(), "").contains("Broken pipe");
    }
  }

  Results(OutputStream out, int bufferBytes) {
    this.buffer = new byte[bufferBytes];
    this.out = out;
  }

  @Override
  public void write(int value) {
    if (length == buffer.length) {
      flush();
    }
    buffer[length++] = (byte) value;
  }

  @Override
  public void write(byte[] bytes, int offset, int count) {
    if (count > buffer.length - length) {
      flush();
    }
    if (count > buffer.length) {
      send(bytes, offset, count);
    } else {
      System.arraycopy(bytes, offset, buffer, length, count);
      length += count;
    }
  }

  public void print(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    write(bytes, 0, bytes.length);
  }

  /** Prints a number that isn't negative. */
  public void print(long number) {
    if (buffer.length - length < LONGEST_NUMBER) {
      flush();
    }
    int digits = 1;
    for (long power = 10; digits < LONGEST_NUMBER && power <= number; power *= 10) {
      digits++;
    }
    length += digits;
    int i = length;
    long rest = number;
    for (; rest >= 10; rest /= 100) {
      int pair = (int) (rest % 100);
      buffer[--i] = (byte) ('0' + pair % 10);
      buffer[--i] = (byte) ('0' + pair / 10);
    }
    if (digits % 2 == 1) {
      buffer[--i] = (byte) ('0' + rest);
    }
  }

  @Override
  public void flush() {
    int count = length;
    length = 0;
    if (count > 0) {
      send(buffer, 0, count);
    }
  }

  void beforeNextSend(Runnable action) {
    beforeSend = action;
  }

  private void send(byte[] bytes, int offset, int count) {
    if (beforeSend != null) {
      beforeSend.run();
      beforeSend = null;
    }
    try {
      out.write(bytes, offset, count);
    } catch (IOException e) {
      throw new Failure(e);
    }
  }
}
