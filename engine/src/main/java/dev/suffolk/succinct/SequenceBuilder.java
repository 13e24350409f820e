package dev.suffolk.succinct;

import dev.suffolk.memory.IntArray;

/**
 * Takes a structure's values from first to last, on one thread. Interrupting that thread stops a
 * wavelet tree's build with a {@link java.util.concurrent.CancellationException}.
 *
 * @param <T> what it builds
 */
public interface SequenceBuilder<T extends Structure> {
  /**
   * Appends the next value.
   *
   * @throws IllegalArgumentException if the structure can't hold it
   * @throws IllegalStateException if all the values that were announced have come
   */
  SequenceBuilder<T> append(long value);

  /** Appends every entry of an array. */
  default SequenceBuilder<T> appendAll(IntArray values) {
    for (long i = 0; i < values.length(); i++) {
      append(values.get(i));
    }
    return this;
  }

  /**
   * Returns the structure.
   *
   * @throws IllegalStateException if fewer values came than were announced
   */
  T build();
}
