package dev.suffolk.engine.internal.job;

/** The share of an algorithm's progress that one of its steps covers. */
public record Span(Workers workers, double from, double to) {
  public static Span whole(Workers workers) {
    return new Span(workers, 0, 1);
  }

  /** Returns the share of a step within this one. */
  public Span part(double start, double end) {
    return new Span(workers, at(start), at(end));
  }

  /** Reports the fraction of this step that is done. Only worker 0 may call it. */
  public void report(double fraction) {
    workers.report(at(fraction));
  }

  /** As {@link Workers#forRanges}, reporting as it goes. */
  public void forRanges(long length, long grain, Workers.RangeTask task) {
    workers.forRanges(
        length,
        grain,
        (start, end, worker) -> {
          task.run(start, end, worker);
          if (worker == 0) {
            report((double) end / length);
          }
        });
  }

  private double at(double fraction) {
    return from + fraction * (to - from);
  }
}
