package dev.suffolk.cli.internal.console;

import dev.suffolk.ProgressListener;
import java.util.function.LongSupplier;

/** Shows long work: one changing line on a terminal, or a line a phase in a log. */
public final class Progress implements ProgressListener {
  private static final long SECOND = 1_000_000_000;
  private static final long REDRAW = SECOND / 5;

  private final Console console;
  private final boolean quiet;
  private final LongSupplier clock;
  private final long start;
  private String phase = "";
  private long phaseStart;
  private long lastDrawn;

  public Progress(Console console, boolean quiet, LongSupplier nanoClock) {
    this.console = console;
    this.quiet = quiet;
    this.clock = nanoClock;
    this.start = nanoClock.getAsLong();
  }

  @Override
  public void phase(String name) {
    phase = name;
    phaseStart = clock.getAsLong();
    lastDrawn = phaseStart;
    if (quiet) {
      return;
    }
    if (console.isTerminal()) {
      console.status(name);
    } else {
      console.say(name + " (at " + elapsed() + ")");
    }
  }

  @Override
  public void progress(double fraction) {
    if (quiet || !console.isTerminal() || !(fraction > 0)) {
      return;
    }
    long now = clock.getAsLong();
    if (now - lastDrawn >= REDRAW) {
      lastDrawn = now;
      double done = Math.min(1, fraction);
      long left = (long) ((now - phaseStart) * (1 - done) / done);
      console.status(phase + " " + (int) (100 * done) + "%, " + duration(left) + " left");
    }
  }

  @Override
  public void note(String message) {
    if (!quiet) {
      console.say(message);
    }
  }

  @Override
  public void warning(String message) {
    console.warn(message);
  }

  /** Returns the time since the work began, for people. */
  public String elapsed() {
    return duration(clock.getAsLong() - start);
  }

  static String duration(long nanos) {
    long seconds = nanos / SECOND;
    if (seconds < 60) {
      return seconds + "." + nanos / (SECOND / 10) % 10 + " s";
    }
    return seconds < 3600
        ? seconds / 60 + " min " + seconds % 60 + " s"
        : seconds / 3600 + " h " + seconds / 60 % 60 + " min";
  }
}
