// Written by .ci/RenewApi.java.
package dev.suffolk;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

public final class CompactOptions implements Serializable {
  CompactOptions() {}
  public static final int MAX_SAMPLE = 1 << 16;
  public enum Kind {
    FM,
    PSI_EF,
    PSI_DELTA,
    RUNS;
  }
  public enum Bits {
    HYBRID,
    PLAIN,
    RRR,
    SD;
  }
  public enum Shape {
    HUFFMAN,
    BALANCED;
  }
  public enum Sampling {
    TEXT,
    SUFFIX;
  }
  public static CompactOptions defaults() { throw null; }
  public CompactOptions withKind(Kind kind) { throw null; }
  public CompactOptions withBits(Bits bits) { throw null; }
  public CompactOptions withShape(Shape shape) { throw null; }
  public CompactOptions withSampling(Sampling sampling) { throw null; }
  public CompactOptions withSample(int sample) { throw null; }
  public Kind kind() { throw null; }
  public Bits bits() { throw null; }
  public Shape shape() { throw null; }
  public Sampling sampling() { throw null; }
  public int sample() { throw null; }
  public boolean equals(@Nullable Object other) { throw null; }
  public int hashCode() { throw null; }
  public String toString() { throw null; }
}
