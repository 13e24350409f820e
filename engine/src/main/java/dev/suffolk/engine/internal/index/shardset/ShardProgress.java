package dev.suffolk.engine.internal.index.shardset;

import dev.suffolk.ProgressListener;
import dev.suffolk.engine.internal.job.Job;

/**
 * Passes the progress of work on one shard to the job of its set, which may stop it.
 *
 * @param place the shard's place in the set, from 0
 */
public record ShardProgress(Job set, int place) implements ProgressListener {
  /** Starts the job for the shard, with the resources of its set's. */
  public Job job() {
    return new Job(set.resources().withListener(this), () -> {});
  }

  @Override
  public void phase(String name) {
    set.listener().phase(titled(name));
  }

  @Override
  public void progress(double fraction) {
    set.workers().report(fraction);
  }

  @Override
  public void note(String message) {
    set.listener().note(titled(message));
  }

  @Override
  public void warning(String message) {
    set.listener().warning(titled(message));
  }

  private String titled(String text) {
    return "shard " + (place + 1) + " of the set: " + text;
  }
}
