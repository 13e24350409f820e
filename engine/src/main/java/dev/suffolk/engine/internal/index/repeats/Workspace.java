package dev.suffolk.engine.internal.index.repeats;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.construct.BuildPlan;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.search.repeats.RowSpool;
import dev.suffolk.io.internal.store.IoFailures;
import dev.suffolk.io.internal.store.WorkFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The temporary folder of one search for repeats, and the spool of its rows. */
final class Workspace implements AutoCloseable {
  private final WorkFolder work;
  private final Path folder;
  private final Resources resources;
  private final RowSpool spool;

  /** Makes it in the job's temporary folder, or in {@code fallback} if that has none. */
  Workspace(Job job, Path fallback) {
    Path parent = job.resources().tmp().orElse(fallback);
    try {
      this.work = WorkFolder.createIn(parent);
      this.folder = work.change(made -> made);
    } catch (IOException failure) {
      throw IoFailures.of("write to", parent, failure);
    }
    this.resources = job.resources().withTmp(folder);
    try {
      this.spool = new RowSpool(folder);
    } catch (RuntimeException failure) {
      work.close();
      throw failure;
    }
  }

  Path folder() {
    return folder;
  }

  RowSpool spool() {
    return spool;
  }

  /** Returns the plan of a build that stores no index, and only fills the spool. */
  BuildPlan plan() {
    return new BuildPlan(null, List.of(spool));
  }

  /** Returns the target of that build, at which nothing ever appears. */
  Path target() {
    return folder.resolve("rows");
  }

  /** Returns the resources of that build. Its partitions go with this folder, and never resume. */
  Resources resources() {
    return resources;
  }

  @Override
  public void close() {
    try (work) {
      spool.close();
    }
  }
}
