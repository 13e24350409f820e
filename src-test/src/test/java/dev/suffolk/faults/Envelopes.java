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

    String name = file.getFileName().toString();
    if (name.contains(".") && !name.startsWith("sums.")) {
      // A specimen's file is one block, whose sum is the file's.
      Path sums = file.resolveSibling(sumsName(file.getParent()));
      forge(sums, replaced(sums, Integer.BYTES, (int) listed, checksum));
    }
    Path manifestFile = file.resolveSibling("manifest");
    if (!file.equals(manifestFile)) {
      forge(manifestFile, replaced(manifestFile, Long.BYTES, (int) listed, checksum));
    }
  }

  static String sumsName(Path index) {
    return index.toFile().list((folder, name) -> name.startsWith("sums."))[0];
  }

  private static byte[] replaced(Path file, int step, int old, int checksum) throws IOException {
    ByteBuffer bytes = littleEndian(Files.readAllBytes(file));
    for (int field = HEADER; field < bytes.limit(); field += step) {
      if (bytes.getInt(field) == old) {
        bytes.putInt(field, checksum);
      }
    }
    return bytes.array();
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
