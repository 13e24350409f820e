package dev.suffolk.spark.internal;

import dev.suffolk.CompactOptions;
import dev.suffolk.CompactOptions.Bits;
import dev.suffolk.CompactOptions.Kind;
import dev.suffolk.CompactOptions.Sampling;
import dev.suffolk.CompactOptions.Shape;
import dev.suffolk.OptionalPart;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.build.BuildPlan;
import java.io.Serializable;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What each shard stores, in a form that travels to the executors. */
public record ShardForm(Set<OptionalPart> parts, boolean documentArray, @Nullable Compact compact)
    implements Serializable {
  /** The fields of {@link CompactOptions}. */
  public record Compact(Kind kind, Bits bits, Shape shape, Sampling sampling, int sample)
      implements Serializable {
    public static Compact of(CompactOptions form) {
      return new Compact(form.kind(), form.bits(), form.shape(), form.sampling(), form.sample());
    }

    public CompactOptions options() {
      return CompactOptions.defaults()
          .withKind(kind)
          .withBits(bits)
          .withShape(shape)
          .withSampling(sampling)
          .withSample(sample);
    }
  }

  BuildPlan plan() {
    return new BuildPlan(
        parts,
        documentArray ? DocumentArrayMethod.LOOKUP : null,
        null,
        compact == null ? null : compact.options(),
        BuildPlan.AS_MEMORY_ALLOWS);
  }
}
