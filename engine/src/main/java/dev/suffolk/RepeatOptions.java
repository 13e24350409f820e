package dev.suffolk;

import dev.suffolk.engine.internal.search.repeats.Windows;
import org.jspecify.annotations.Nullable;

/** Which repeats {@link Index#repeats} finds. Immutable. */
public final class RepeatOptions {
  private final Windows windows;

  private RepeatOptions(long minLength, boolean all) {
    this.windows = new Windows(minLength, all ? Windows.Rule.ELSEWHERE : Windows.Rule.EARLIER);
  }

  /**
   * Asks for the text that has occurred before. A window is so many bytes in a row within one
   * document, and it is repeated if the same bytes start at an earlier position of the collection.
   *
   * @throws IllegalArgumentException if the length is less than 1
   */
  public static RepeatOptions minLength(long bytes) {
    return new RepeatOptions(Windows.requireLength(bytes), false);
  }

  /** Returns these options with or without the first copy of each repeated window. */
  public RepeatOptions withAll(boolean all) {
    return new RepeatOptions(windows.length(), all);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RepeatOptions options && windows.equals(options.windows);
  }

  @Override
  public int hashCode() {
    return windows.hashCode();
  }

  @Override
  public String toString() {
    return "RepeatOptions[minLength=%s, all=%s]"
        .formatted(windows.length(), windows.rule() == Windows.Rule.ELSEWHERE);
  }

  Windows windows() {
    return windows;
  }
}
