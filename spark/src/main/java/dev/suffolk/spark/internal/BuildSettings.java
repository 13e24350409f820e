package dev.suffolk.spark.internal;

import dev.suffolk.Index;
import dev.suffolk.IndexBuilder;
import dev.suffolk.engine.internal.index.ClusterFacade;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * A build's options, as calls to an {@link IndexBuilder}. Executors repeat them, so every option of
 * the engine holds on a cluster too.
 */
public record BuildSettings(List<Call> calls) implements Serializable {
  /** Sets some options. */
  @FunctionalInterface
  public interface Call extends Serializable {
    void applyTo(IndexBuilder builder);
  }

  /** Returns these settings and one more, which the engine checks at once. */
  public BuildSettings and(Call call) {
    call.applyTo(Index.builder());
    return new BuildSettings(Stream.concat(calls.stream(), Stream.of(call)).toList());
  }

  ClusterFacade engine() {
    IndexBuilder builder = Index.builder();
    calls.forEach(call -> call.applyTo(builder));
    return ClusterFacade.of(builder);
  }
}
