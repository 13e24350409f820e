package dev.suffolk.memory.internal;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * The process-wide account of native bytes held by arenas.
 *
 * <p>Bytes are counted as requested, before the system rounds them up to pages. Mapped files are
 * counted apart, because the system can drop their pages at any time.
 */
public final class NativeMemory {
  private static final AtomicLong CURRENT = new AtomicLong();
  private static final AtomicLong PEAK = new AtomicLong();
  private static final AtomicLong MAPPED_FILES = new AtomicLong();
  private static final ThreadLocal<LongConsumer> METER = new ThreadLocal<>();

  private NativeMemory() {}

  /** Returns the anonymous bytes held now. */
  public static long current() {
    return CURRENT.get();
  }

  /** Returns the most anonymous bytes held at once since {@link #resetPeak}. */
  public static long peak() {
    return PEAK.get();
  }

  /** Lowers the peak to what is held now. */
  public static void resetPeak() {
    PEAK.set(CURRENT.get());
  }

  /** Returns the bytes of files mapped now. */
  public static long mappedFiles() {
    return MAPPED_FILES.get();
  }

  /**
   * Runs some work, and shows a meter each change that this thread makes, before it counts. The
   * meter refuses an allocation by throwing, and must not throw otherwise.
   */
  public static <T> T metered(LongConsumer meter, Supplier<T> work) {
    LongConsumer outer = METER.get();
    METER.set(outer == null ? meter : meter.andThen(outer));
    try {
      return work.get();
    } finally {
      METER.set(outer);
    }
  }

  /** Runs work whose memory outlives the caller's, and so is not for its meter to refuse. */
  public static <T> T unmetered(Supplier<T> work) {
    LongConsumer outer = METER.get();
    METER.set(null);
    try {
      return work.get();
    } finally {
      METER.set(outer);
    }
  }

  public static void addAnonymous(long bytes) {
    LongConsumer meter = METER.get();
    if (meter != null) {
      meter.accept(bytes);
    }
    PEAK.accumulateAndGet(CURRENT.addAndGet(bytes), Math::max);
  }

  public static void addMappedFile(long bytes) {
    MAPPED_FILES.addAndGet(bytes);
  }
}
