// Written by .ci/RenewApi.java.
package dev.suffolk.succinct;

import dev.suffolk.memory.IntArray;

public interface SequenceBuilder<T extends Structure> {
  SequenceBuilder<T> append(long value);
  default SequenceBuilder<T> appendAll(IntArray values) { throw null; }
  T build();
}
