package dev.suffolk;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A super-maximal exact match: a range of a query. It is a plain value, which outlives its index.
 */
public final class Match {
  private final int query;
  private final int start;
  private final int end;
  private final long occurrences;

  Match(int query, int start, int end, long occurrences) {
    this.query = query;
    this.start = start;
    this.end = end;
    this.occurrences = occurrences;
  }

  /** Returns the query's place in the list given to {@link Index#matchAll}, or else 0. */
  public int query() {
    return query;
  }

  /** Returns the offset of the first byte within the query, from 0. */
  public int start() {
    return start;
  }

  /** Returns the offset just past the last byte. */
  public int end() {
    return end;
  }

  /** Returns how many hits {@link Index#locate(byte[], LocateOptions)} finds for these bytes. */
  public long occurrences() {
    return occurrences;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Match match
        && query == match.query
        && start == match.start
        && end == match.end
        && occurrences == match.occurrences;
  }

  @Override
  public int hashCode() {
    return Objects.hash(query, start, end, occurrences);
  }

  @Override
  public String toString() {
    return query + ":" + start + "-" + end + " x" + occurrences;
  }
}
