package dev.suffolk.memory.internal;

import java.util.concurrent.atomic.AtomicLong;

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

  public static void addAnonymous(long bytes) {
    PEAK.accumulateAndGet(CURRENT.addAndGet(bytes), Math::max);
  }

  public static void addMappedFile(long bytes) {
    MAPPED_FILES.addAndGet(bytes);
  }
}
