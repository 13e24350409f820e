package dev.suffolk.engine.internal.search.repeats;

/**
 * Says which windows are wanted. A window is {@code length} bytes within one document.
 *
 * @param referenceEnd for {@link Rule#IN_REFERENCE}, the position at which the reference ends
 */
public record Windows(long length, Rule rule, long referenceEnd) {
  /** Where else a wanted window's bytes must occur. */
  public enum Rule {
    EARLIER,
    ELSEWHERE,
    /** In the first documents of the text, whose own windows are then marked in no fixed way. */
    IN_REFERENCE
  }

  public Windows(long length, Rule rule) {
    this(length, rule, 0);
  }

  /** Returns a length that a user gave, if a window can have it. */
  public static long requireLength(long length) {
    if (length < 1) {
      throw new IllegalArgumentException("the minimum length must be 1 or more, not " + length);
    }
    return length;
  }
}
