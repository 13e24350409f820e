package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.index.ClusterFacade.Sink;
import dev.suffolk.error.SuffolkException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive documents of one shard, packed so that the shuffle moves few large values. The first
 * and the last may be pieces.
 *
 * <p>Its bytes start with three numbers. By two a shard's parcels are put in order: the first
 * document that its partition gave the shard, and its place among the partition's parcels. The
 * third is its stretch. Then come the calls of a {@link Sink}, each as a tag and its arguments. A
 * parcel names the file of its first document.
 */
public final class Parcel {
  /** Room for two names of the greatest length, and less than a collector takes for huge. */
  static final int MOST_BYTES = 1 << 18;

  private static final int HEADER_BYTES = 3 * Long.BYTES;
  private static final int CALL_BYTES = 1 + Long.BYTES;
  private static final byte NAME = 0;
  private static final byte PREFIX = 1;
  private static final byte LINE = 2;
  private static final byte TEXT = 3;
  private static final byte END = 4;
  private static final byte FILE = 5;
  private static final byte NO_FILE = 6;

  private final int stretch;
  private final byte[] bytes;

  private Parcel(int stretch, byte[] bytes) {
    this.stretch = stretch;
    this.bytes = bytes;
  }

  /** Returns the number of the stretch of the text in which its documents start. */
  int stretch() {
    return stretch;
  }

  byte[] bytes() {
    return bytes;
  }

  static long firstDocument(byte[] parcel) {
    return ByteBuffer.wrap(parcel).getLong(0);
  }

  static long sequence(byte[] parcel) {
    return ByteBuffer.wrap(parcel).getLong(Long.BYTES);
  }

  static long stretch(byte[] parcel) {
    return ByteBuffer.wrap(parcel).getLong(2 * Long.BYTES);
  }

  /** Repeats the calls in a parcel. It makes next to no garbage, given room for a name. */
  static void unpack(ByteBuffer parcel, byte[] name, Sink sink) {
    byte[] prefix = {};
    parcel.position(HEADER_BYTES);
    while (parcel.hasRemaining()) {
      switch (parcel.get()) {
        case NAME -> {
          int length = parcel.getInt();
          parcel.get(name, 0, length);
          sink.begin(name, length);
        }
        case PREFIX -> {
          prefix = new byte[parcel.getInt()];
          parcel.get(prefix);
        }
        case LINE -> sink.beginLine(prefix, parcel.getLong());
        case TEXT -> {
          int length = parcel.getInt();
          sink.append(parcel.array(), parcel.arrayOffset() + parcel.position(), length);
          parcel.position(parcel.position() + length);
        }
        case FILE -> {
          byte[] file = new byte[parcel.getInt()];
          parcel.get(file);
          sink.inFile(file);
        }
        case NO_FILE -> sink.inFile(null);
        case END -> sink.end();
        default -> throw new SuffolkException("the shuffled documents are damaged");
      }
    }
  }

  /** Packs and measures the documents that it is given. */
  static final class Packer implements Sink {
    private final ByteBuffer buffer = ByteBuffer.allocate(MOST_BYTES).position(HEADER_BYTES);
    private final Meter meter;
    private final Consumer<Parcel> out;
    private int stretch;
    private long firstDocument;
    private long sequence;
    private byte @Nullable [] packedPrefix;
    private byte @Nullable [] file;
    private boolean filePacked;

    Packer(Meter meter, Consumer<Parcel> out) {
      this.meter = meter;
      this.out = out;
    }

    /** Sends what follows to another shard. */
    Packer address(int stretch, long firstDocument) {
      flush();
      this.stretch = stretch;
      this.firstDocument = firstDocument;
      return this;
    }

    @Override
    public void inFile(byte @Nullable [] name) {
      file = name;
      filePacked = false;
    }

    @Override
    public void begin(byte[] name, int nameLength) {
      meter.begin(name, nameLength);
      reserveWithFile(CALL_BYTES + nameLength);
      buffer.put(NAME).putInt(nameLength).put(name, 0, nameLength);
    }

    @Override
    public void beginLine(byte[] prefix, long line) {
      meter.beginLine(prefix, line);
      reserveWithFile(2 * CALL_BYTES + prefix.length);
      if (!Arrays.equals(prefix, packedPrefix)) {
        buffer.put(PREFIX).putInt(prefix.length).put(prefix);
        packedPrefix = prefix;
      }
      buffer.put(LINE).putLong(line);
    }

    @Override
    public void append(byte[] bytes, int offset, int length) {
      meter.append(bytes, offset, length);
      for (int done = 0; done < length; ) {
        reserve(CALL_BYTES + 1);
        int count = Math.min(length - done, buffer.remaining() - CALL_BYTES);
        buffer.put(TEXT).putInt(count).put(bytes, offset + done, count);
        done += count;
      }
    }

    @Override
    public void end() {
      meter.end();
      reserve(1);
      buffer.put(END);
    }

    void flush() {
      if (buffer.position() > HEADER_BYTES) {
        buffer
            .putLong(0, firstDocument)
            .putLong(Long.BYTES, sequence++)
            .putLong(2 * Long.BYTES, stretch);
        out.accept(new Parcel(stretch, Arrays.copyOf(buffer.array(), buffer.position())));
        buffer.position(HEADER_BYTES);
        packedPrefix = null;
        filePacked = false;
      }
    }

    private void reserveWithFile(int bytes) {
      reserve(bytes + CALL_BYTES + (file == null ? 0 : file.length));
      if (!filePacked && file == null) {
        buffer.put(NO_FILE);
      } else if (!filePacked && file != null) {
        buffer.put(FILE).putInt(file.length).put(file);
      }
      filePacked = true;
    }

    private void reserve(int bytes) {
      if (buffer.remaining() < bytes) {
        flush();
      }
    }
  }
}
