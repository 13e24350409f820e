// Written by .ci/RenewApi.java.
package dev.suffolk.memory;

import java.io.IOException;
import java.nio.file.Path;
import net.openhft.chronicle.bytes.BytesStore;
import org.agrona.DirectBuffer;

public final class Arena implements AutoCloseable {
  public Arena() { throw null; }
  public Segment allocate(long bytes) { throw null; }
  public GrowingSegment allocateGrowing(long expectedBytes) { throw null; }
  public Segment map(Path file) throws IOException { throw null; }
  public Segment mapForWriting(Path file) throws IOException { throw null; }
  public Segment mapCopyOnWrite(Path file) throws IOException { throw null; }
  public Segment create(Path file, long bytes) throws IOException { throw null; }
  public Segment wrap(BytesStore<?, ?> store) { throw null; }
  public Segment wrap(DirectBuffer buffer) { throw null; }
  public synchronized void close() { throw null; }
}
