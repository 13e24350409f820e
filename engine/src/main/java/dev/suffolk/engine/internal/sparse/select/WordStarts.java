package dev.suffolk.engine.internal.sparse.select;

import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.io.internal.part.PartWriter;
import java.io.IOException;

/** Each ASCII letter, digit or non-ASCII byte that doesn't follow one. */
public final class WordStarts extends Rule {
  private static final int FIRST_NON_ASCII = 0x80;
  private static final byte[] IN_WORD = new byte[1 << Byte.SIZE];

  static {
    for (int value = 0; value < IN_WORD.length; value++) {
      IN_WORD[value] =
          (byte) (value >= FIRST_NON_ASCII || Character.isLetterOrDigit(value) ? 1 : 0);
    }
  }

  @Override
  public void write(PartWriter out) throws IOException {
    out.writeLong(WORD_STARTS);
  }

  @Override
  public String describe() {
    return "word-starts";
  }

  /** Marks 64 bytes at a time, because a branch on each would be mispredicted at every word. */
  @Override
  void scan(Text text, long document, long from, long to, Sink sink) {
    long before = from == text.start(document) ? 0 : IN_WORD[text.byteAt(from - 1)];
    for (long block = from; block < to; block += Long.SIZE) {
      int length = (int) Math.min(Long.SIZE, to - block);
      long inWord = 0;
      for (int i = 0; i < length; i++) {
        inWord |= (long) IN_WORD[text.byteAt(block + i)] << i;
      }
      for (long starts = inWord & ~((inWord << 1) | before); starts != 0; starts &= starts - 1) {
        sink.add(block + Long.numberOfTrailingZeros(starts));
      }
      before = inWord >>> (Long.SIZE - 1);
    }
  }
}
