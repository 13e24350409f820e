package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.index.ClusterFacade;
import dev.suffolk.engine.internal.index.ClusterFacade.Sink;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * One shard's parcels, which arrive in any order, on the local disk. So they never fill the heap,
 * and reading them back makes no garbage that would count against the build's memory.
 */
final class ParcelFile implements Closeable {
  private record Place(long firstDocument, long sequence, long offset, int length) {}

  private final RandomAccessFile file;
  private final List<Place> places = new ArrayList<>();
  private long bytes;

  ParcelFile(File path) throws IOException {
    this.file = new RandomAccessFile(path, "rw");
  }

  void add(byte[] parcel) throws IOException {
    file.write(parcel);
    places.add(
        new Place(Parcel.firstDocument(parcel), Parcel.sequence(parcel), bytes, parcel.length));
    bytes += parcel.length;
  }

  long bytes() {
    return bytes;
  }

  long firstDocument() {
    return places.stream().mapToLong(Place::firstDocument).min().orElseThrow();
  }

  /** Hands the documents to a sink in order, and gives the disk space back. */
  void moveTo(Sink sink) {
    places.sort(Comparator.comparingLong(Place::firstDocument).thenComparingLong(Place::sequence));
    byte[] parcel = new byte[Parcel.MOST_BYTES];
    byte[] name = new byte[ClusterFacade.NAME_BYTES];
    try {
      for (Place place : places) {
        file.seek(place.offset());
        file.readFully(parcel, 0, place.length());
        Parcel.unpack(ByteBuffer.wrap(parcel, 0, place.length()), name, sink);
      }
      file.setLength(0);
    } catch (IOException failure) {
      throw Storage.failure("read", "spark.local.dir", failure);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
