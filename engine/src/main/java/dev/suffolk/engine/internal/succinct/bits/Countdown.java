package dev.suffolk.engine.internal.succinct.bits;

/** Holds a builder to the number of values that it was promised, and to one structure. */
public final class Countdown {
  private final long length;
  private long taken;
  private boolean finished;

  public Countdown(long length, long longest) {
    this.length = requireWithin("the length", length, 0, longest);
  }

  /** Returns an argument that must lie in {@code [least, most]}. */
  public static long requireWithin(String name, long value, long least, long most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          name + " must be from " + least + " to " + most + ", not " + value);
    }
    return value;
  }

  public long length() {
    return length;
  }

  public long taken() {
    return taken;
  }

  /** Counts more values, and returns the index of the first. */
  public long take(long count) {
    if (count > length - taken) {
      throw new IllegalStateException("more than the " + length + " entries that were announced");
    }
    taken += count;
    return taken - count;
  }

  public void finish() {
    if (finished) {
      throw new IllegalStateException("the structure has been built already");
    }
    if (taken != length) {
      throw new IllegalStateException(length + " entries were announced, and " + taken + " came");
    }
    finished = true;
  }
}
