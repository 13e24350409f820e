package dev.suffolk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A passage of a document around terms of a search. It is a plain value. */
public final class Snippet {
  private final long start;
  private final byte[] bytes;

  Snippet(long start, byte[] bytes) {
    this.start = start;
    this.bytes = bytes;
  }

  /** Returns the offset of the first byte within the document, from 0. */
  public long start() {
    return start;
  }

  /** Returns the offset just past the last byte. */
  public long end() {
    return start + bytes.length;
  }

  /** Returns the passage, read as UTF-8. */
  public String text() {
    return new String(bytes, UTF_8);
  }

  /** Returns the passage as it is stored. */
  public byte[] bytes() {
    return bytes.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Snippet snippet
        && start == snippet.start
        && Arrays.equals(bytes, snippet.bytes);
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(start) + Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return start + ":" + text();
  }
}
