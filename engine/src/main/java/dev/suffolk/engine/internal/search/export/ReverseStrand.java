package dev.suffolk.engine.internal.search.export;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.search.exact.ReverseComplement;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Writes the reverse complement of a range of a document, a piece at a time from its end. */
public final class ReverseStrand {
  private static final int PIECE = 1 << 16;
  private static final int FIRST_LOOK = 64;
  private static final int LOWER_CASE = 0x20;

  private final ReverseComplement complement;
  private final boolean rna;

  public ReverseStrand(Extraction document, Alphabet alphabet) {
    this.complement = new ReverseComplement(alphabet);
    this.rna = (alphabet.contains((byte) 'U') || alphabet.contains((byte) 'u')) && isRna(document);
  }

  public void write(Extraction range, OutputStream out) {
    try {
      for (long to = range.length(); to > 0; to -= PIECE) {
        Interruption.check();
        int count = (int) Math.min(PIECE, to);
        byte[] piece = complement.apply(range.read(to - count, count));
        for (int i = 0; rna && i < count; i++) {
          piece[i] += (byte) ((piece[i] | LOWER_CASE) == 't' ? 'u' - 't' : 0);
        }
        out.write(piece);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** In a collection of both DNA and RNA, a document's first T or U says which it is. */
  private static boolean isRna(Extraction document) {
    long from = 0;
    while (from < document.length()) {
      Interruption.check();
      int count = (int) Math.min(document.length() - from, Math.min(PIECE, from + FIRST_LOOK));
      for (byte base : document.read(from, count)) {
        if ((base | LOWER_CASE) == 't' || (base | LOWER_CASE) == 'u') {
          return (base | LOWER_CASE) == 'u';
        }
      }
      from += count;
    }
    return false;
  }
}
