package dev.suffolk.engine.internal.job;

/** Looks for an interrupt after every so much work, in a loop whose steps may be of any length. */
public final class Pace {
  private static final long WORK_A_LOOK = 1 << 16;

  private final Runnable checkpoint;
  private long left = WORK_A_LOOK;

  /** Watches this thread. */
  public Pace() {
    this(Interruption::check);
  }

  /** Runs a check that throws if the work is to stop. */
  public Pace(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  /** Counts some work, in steps of a few nanoseconds. */
  public void spend(long work) {
    left -= work;
    if (left < 0) {
      left = WORK_A_LOOK;
      Interruption.letOthersStop();
      checkpoint.run();
    }
  }
}
