package dev.suffolk;

import dev.suffolk.engine.internal.construct.BuildPlan;
import dev.suffolk.engine.internal.index.Backend;
import dev.suffolk.engine.internal.index.Kinds;
import dev.suffolk.engine.internal.index.shardset.IndexFolder;
import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.spi.RowKind;
import dev.suffolk.io.internal.store.IndexTarget;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;

/**
 * The options of a compact copy of an open index. That of a shard set has the same shards. A
 * builder is for one thread.
 */
public final class CompactBuilder {
  private final CloseGuard guard;
  private final Backend source;
  private final IndexFolder files;
  private final Set<OptionalPart> parts = EnumSet.noneOf(OptionalPart.class);
  private CompactOptions options = CompactOptions.defaults();
  private Resources resources = Resources.defaults();
  private boolean force;

  CompactBuilder(CloseGuard guard, Backend source, IndexFolder files) {
    this.files = files;
    this.guard = guard;
    this.source = source;
  }

  /** Sets the copy's kind, encoding and sampling. */
  public CompactBuilder options(CompactOptions options) {
    this.options = Objects.requireNonNull(options);
    return this;
  }

  /** Stores more parts. The copy has only these, and those of its source if it replaces that. */
  public CompactBuilder with(OptionalPart... more) {
    Collections.addAll(parts, more);
    return this;
  }

  /** Sets the threads, memory, temporary folder and listener. */
  public CompactBuilder resources(Resources resources) {
    this.resources = Objects.requireNonNull(resources);
    return this;
  }

  /** Sets whether an index at the target is replaced. That may be the source itself. */
  public CompactBuilder force(boolean force) {
    this.force = force;
    return this;
  }

  /**
   * Builds the copy as a folder, and opens it. It ends and fails as {@link IndexBuilder#build}
   * does, and throws {@link dev.suffolk.error.CorruptIndexException} if the source is damaged.
   */
  public Index build(Path target) {
    guard.run(
        () -> {
          try (Job job = new Job(resources, guard::requireOpen)) {
            RowKind kind = Kinds.rowKind(options, false);
            IndexTarget place = IndexTarget.check(target, force);
            Set<OptionalPart> all = EnumSet.copyOf(parts);
            if (place.derivesFrom(files.stored())) {
              all.addAll(Kinds.optionalPartsOf(files.members().get(0).stored()));
            }
            source.compact(place, new BuildPlan(kind, Kinds.parts(kind, all)), job);
          }
        });
    return Index.open(target);
  }
}
