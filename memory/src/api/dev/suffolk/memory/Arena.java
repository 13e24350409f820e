// Written by .ci/RenewApi.java.
package dev.suffolk.memory;

import java.io.IOException;
import java.nio.file.Path;

public final class Arena implements AutoCloseable {
  public Arena() { throw null; }
  public Segment allocate(long bytes) { throw null; }
  public GrowingSegment allocateGrowing(long expectedBytes) { throw null; }
  public Segment map(Path file) throws IOException { throw null; }
  public Segment create(Path file, long bytes) throws IOException { throw null; }
  public synchronized void close() { throw null; }
}
