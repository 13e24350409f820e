package dev.suffolk.server.internal.run;

import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * Watches a query's native memory. The library's API has no way to, so the command supplies one.
 */
@FunctionalInterface
public interface MemoryMeter {
  /**
   * Runs some work, and reports the bytes that the calling thread takes, or as a negative number
   * frees. {@code changes} refuses an allocation by throwing.
   */
  <T> T watch(LongConsumer changes, Supplier<T> work);
}
