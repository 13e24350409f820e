package dev.suffolk.faults;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** Forges checksums by docs/format/README.md, so that damage gets past them to the code behind. */
final class Envelopes {
  static final int HEADER = 64;
  static final int VERSION = 8;

  private static final int PAYLOAD_CHECKSUM = 12;
  private static final int HEADER_CHECKSUM = 60;

  private Envelopes() {}

  /** Writes new contents to one of an index's files, and makes every checksum agree with them. */
  static void forge(Path file, byte[] contents) throws IOException {
    ByteBuffer bytes = littleEndian(contents.clone());
    long listed = Integer.toUnsignedLong(bytes.getInt(PAYLOAD_CHECKSUM));
    int checksum = crc(contents, HEADER, contents.length);
    bytes.putInt(PAYLOAD_CHECKSUM, checksum);
    bytes.putInt(HEADER_CHECKSUM, crc(bytes.array(), 0, HEADER_CHECKSUM));
    Files.write(file, bytes.array());

    Path manifestFile = file.resolveSibling("manifest");
    if (!file.equals(manifestFile)) {
      ByteBuffer manifest = littleEndian(Files.readAllBytes(manifestFile));
      for (int field = HEADER; field < manifest.limit(); field += Long.BYTES) {
        if (manifest.getLong(field) == listed) {
          manifest.putInt(field, checksum);
        }
      }
      forge(manifestFile, manifest.array());
    }
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int crc(byte[] bytes, int from, int to) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, to - from);
    return (int) crc.getValue();
  }
}
