package dev.suffolk.io.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes BGZF: gzip members that each give their own size, and an empty one at the end. */
final class Bgzip extends OutputStream {
  /** Even bytes that don't shrink then fit in a member of 64 KiB. */
  private static final int BLOCK_BYTES = 0xFF00;

  private static final byte[] HEADER = HexFormat.of().parseHex("1f8b08040000000000ff060042430200");

  private final OutputStream out;
  private final Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
  private final ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES);
  private final ByteBuffer member = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  Bgzip(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, block.remaining());
      block.put(bytes, offset + done, count);
      done += count;
      if (!block.hasRemaining()) {
        writeMember();
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      if (block.position() > 0) {
        writeMember();
      }
      writeMember();
    } finally {
      deflater.end();
    }
  }

  private void writeMember() throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(block.array(), 0, block.position());
    deflater.reset();
    deflater.setInput(block.array(), 0, block.position());
    deflater.finish();
    deflater.deflate(member.clear().put(HEADER).putShort((short) 0));
    member.putInt((int) checksum.getValue()).putInt(block.position());
    member.putShort(HEADER.length, (short) (member.position() - 1));
    out.write(member.array(), 0, member.position());
    block.clear();
  }
}
