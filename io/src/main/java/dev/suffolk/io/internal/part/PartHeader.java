package dev.suffolk.io.internal.part;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.error.IndexTooNewException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.zip.CRC32C;

/** The first 64 bytes of every stored file, as docs/format/README.md specifies them. */
public record PartHeader(String kind, UUID identity, long payloadBytes, int payloadChecksum) {
  public static final int BYTES = 64;
  public static final int FORMAT_VERSION = 1;

  /** "SUFFOLK" and a zero byte. */
  private static final long MAGIC = 0x004B_4C4F_4646_5553L;

  private static final int KIND_BYTES = 16;
  private static final int CHECKED_BYTES = BYTES - Integer.BYTES;

  public PartHeader {
    if (kind.length() > KIND_BYTES) {
      throw new IllegalArgumentException("the kind '" + kind + "' is too long");
    }
  }

  /** Tells whether a file starts as every stored file does, whatever its version or state. */
  public static boolean hasMagic(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return hasMagic(in);
    }
  }

  /** Tells the same of a stream. */
  public static boolean hasMagic(InputStream in) throws IOException {
    ByteBuffer first = ByteBuffer.wrap(in.readNBytes(Long.BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    return first.remaining() == Long.BYTES && first.getLong() == MAGIC;
  }

  /** Does what {@code equals} does, whose first call on a record adds tens of ms to start-up. */
  public boolean matches(PartHeader other) {
    return kind.equals(other.kind)
        && identity.equals(other.identity)
        && payloadBytes == other.payloadBytes
        && payloadChecksum == other.payloadChecksum;
  }

  /** Returns the size of the whole file. */
  public long fileBytes() {
    return BYTES + payloadBytes;
  }

  ByteBuffer encode() {
    ByteBuffer bytes = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putLong(MAGIC).putInt(FORMAT_VERSION).putInt(payloadChecksum);
    bytes.putLong(identity.getMostSignificantBits()).putLong(identity.getLeastSignificantBits());
    bytes.put(kind.getBytes(US_ASCII)).position(32 + KIND_BYTES);
    bytes.putLong(payloadBytes).putInt(0);
    return bytes.putInt(checksum(bytes.array())).flip();
  }

  static PartHeader decode(byte[] header, Path file) {
    ByteBuffer bytes = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.getLong() != MAGIC) {
      throw new CorruptIndexException(file + ": not a Suffolk file, or its header is damaged");
    }
    // The checksum comes first, so that a flipped version byte is damage and not a later format.
    if (bytes.getInt(CHECKED_BYTES) != checksum(header)) {
      throw PartReader.corrupt(file, "its header fails its checksum");
    }
    requireKnownVersion(Integer.toUnsignedLong(bytes.getInt()), file);
    int payloadChecksum = bytes.getInt();
    UUID identity = new UUID(bytes.getLong(), bytes.getLong());
    byte[] kind = new byte[KIND_BYTES];
    bytes.get(kind);
    return new PartHeader(
        new String(kind, US_ASCII).trim(), identity, bytes.getLong(), payloadChecksum);
  }

  private static void requireKnownVersion(long version, Path file) {
    if (version > FORMAT_VERSION) {
      throw new IndexTooNewException(
          "%s: written in format version %d, and this Suffolk reads up to %d; upgrade Suffolk"
              .formatted(file, version, FORMAT_VERSION));
    }
    if (version == 0) {
      throw PartReader.corrupt(file, "it has no format version");
    }
  }

  private static int checksum(byte[] header) {
    CRC32C checksum = new CRC32C();
    checksum.update(header, 0, CHECKED_BYTES);
    return (int) checksum.getValue();
  }
}
