package dev.suffolk.cli.internal.console;

import dev.suffolk.ProgressListener;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Shows how far a long search has come, and nothing for a short one. Patterns may come from a pipe,
 * so it names the batch in hand, and the part of it that is done.
 */
public final class QueryProgress implements ProgressListener {
  private static final long FIRST_STATUS = TimeUnit.SECONDS.toNanos(1);
  private static final long REDRAW = TimeUnit.MILLISECONDS.toNanos(200);
  private static final long LOG_INTERVAL = TimeUnit.SECONDS.toNanos(30);

  private final Console console;
  private final boolean quiet;
  private final LongSupplier clock;
  private final long start;
  private long due;
  private long first = 1;
  private long last;

  public QueryProgress(Console console, boolean quiet, LongSupplier nanoClock) {
    this.console = console;
    this.quiet = quiet;
    this.clock = nanoClock;
    this.start = nanoClock.getAsLong();
    this.due = console.isTerminal() ? FIRST_STATUS : LOG_INTERVAL;
  }

  /** Moves on to the next batch, of so many patterns. */
  public void begin(int patterns) {
    first = last + 1;
    last += patterns;
    progress(0);
  }

  @Override
  public void progress(double fraction) {
    long elapsed = clock.getAsLong() - start;
    if (quiet || elapsed < due) {
      return;
    }
    String line =
        "searching for %s: %s%% (at %s)"
            .formatted(
                first >= last ? "query " + first : "queries " + first + " to " + last,
                (int) (100 * fraction),
                Progress.duration(elapsed));
    if (console.isTerminal()) {
      console.statusAmongResults(line);
    } else {
      console.say(line);
    }
    due = elapsed + (console.isTerminal() ? REDRAW : LOG_INTERVAL);
  }
}
