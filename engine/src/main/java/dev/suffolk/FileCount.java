package dev.suffolk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An input file that holds a pattern, and how often. It is a plain value, which outlives its index.
 */
public final class FileCount {
  private final long file;
  private final byte[] name;
  private final long occurrences;

  FileCount(long file, byte[] name, long occurrences) {
    this.file = file;
    this.name = name;
    this.occurrences = occurrences;
  }

  /** Returns the file's number, from 0. */
  public long file() {
    return file;
  }

  /** Returns the file's name, read as UTF-8. */
  public String name() {
    return new String(name, UTF_8);
  }

  /** Returns the file's name as it is stored. */
  public byte[] nameBytes() {
    return name.clone();
  }

  /** Returns how often the file's documents hold the pattern. */
  public long occurrences() {
    return occurrences;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FileCount count
        && file == count.file
        && occurrences == count.occurrences;
  }

  @Override
  public int hashCode() {
    return Objects.hash(file, occurrences);
  }

  @Override
  public String toString() {
    return name() + ":" + occurrences;
  }
}
