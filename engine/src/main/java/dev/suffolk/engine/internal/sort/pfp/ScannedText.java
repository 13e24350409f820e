package dev.suffolk.engine.internal.sort.pfp;

import dev.suffolk.memory.IntArray;

/**
 * A text that is read from front to back, and so need not be resident all at once.
 *
 * @param symbols of 8 or 16 bits, of which the last is the only terminator
 * @param passed is told of each range that has been read, from any thread
 */
public record ScannedText(IntArray symbols, Ranges passed) {
  /** Takes the bytes in {@code [from, to)} of the text's memory. */
  @FunctionalInterface
  public interface Ranges {
    void accept(long from, long to);
  }

  /** Returns a text that stays in memory. */
  public static ScannedText resident(IntArray symbols) {
    return new ScannedText(symbols, (from, to) -> {});
  }

  void pass(long from, long to) {
    passed.accept(from * symbols.width().bytes(), to * symbols.width().bytes());
  }
}
