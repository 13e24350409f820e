package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The SHA-256 of prefixes of a mapped text. Those that come in order take one pass in all. */
final class TextDigests {
  private final IntArray text;
  private final Job job;
  private final MessageDigest running = sha256();
  private long position;

  TextDigests(IntArray text, Job job) {
    this.text = text;
    this.job = job;
  }

  static String of(String words) {
    return HexFormat.of().formatHex(sha256().digest(words.getBytes(StandardCharsets.UTF_8)));
  }

  String upTo(long end) {
    if (end < position) {
      running.reset();
      position = 0;
    }
    byte[] block = new byte[1 << 14];
    Paging.forEach(
        text,
        position,
        end,
        (from, piece) -> {
          Segment bytes = piece.segment();
          for (long done = 0; done < bytes.size(); done += block.length) {
            int length = (int) Math.min(block.length, bytes.size() - done);
            bytes.getBytes(done, block, 0, length);
            running.update(block, 0, length);
          }
          job.progress(from, text.length());
        });
    position = end;
    try {
      MessageDigest prefix = (MessageDigest) running.clone();
      return HexFormat.of().formatHex(prefix.digest(new byte[] {(byte) text.width().bytes()}));
    } catch (CloneNotSupportedException impossible) {
      throw new IllegalStateException("the JDK's SHA-256 can be copied", impossible);
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException("every JDK has SHA-256", impossible);
    }
  }
}
