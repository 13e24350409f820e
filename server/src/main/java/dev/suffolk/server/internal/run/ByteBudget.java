package dev.suffolk.server.internal.run;

import java.util.concurrent.atomic.AtomicLong;

/** Bytes of memory or disk that all requests share. A request that finds too few is refused. */
public final class ByteBudget {
  private final AtomicLong left;
  private final String refusal;

  public ByteBudget(long bytes, String refusal) {
    this.left = new AtomicLong(bytes);
    this.refusal = refusal;
  }

  public void take(long bytes) {
    if (left.getAndUpdate(now -> now < bytes ? now : now - bytes) < bytes) {
      throw Refusal.unavailable(refusal);
    }
  }

  public void giveBack(long bytes) {
    left.addAndGet(bytes);
  }
}
