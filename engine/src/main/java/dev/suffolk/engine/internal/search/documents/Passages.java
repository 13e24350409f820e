package dev.suffolk.engine.internal.search.documents;

import dev.suffolk.engine.internal.part.words.Words;
import dev.suffolk.engine.internal.spi.IndexReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Cuts the passages around some places out of one document, and joins those that touch. */
public final class Passages {
  private static final int MOST_CONTEXT = 1 << 20;
  private static final int MOST_CONTINUATION_BYTES = 3;

  private final IndexReader kind;
  private final long position;
  private final long length;

  /** Takes the document's position in the text, and its length. */
  public Passages(IndexReader kind, long position, long length) {
    this.kind = kind;
    this.position = position;
    this.length = length;
  }

  public static void requireContext(int context) {
    if (context < 0 || context > MOST_CONTEXT) {
      throw new IllegalArgumentException(
          "the context must be 0 to " + MOST_CONTEXT + " bytes, not " + context);
    }
  }

  public List<Passage> around(List<Words.Place> places, int context) {
    List<Passage> snippets = new ArrayList<>();
    long from = 0;
    long to = -1;
    for (Words.Place place :
        places.stream().sorted(Comparator.comparingLong(Words.Place::from)).toList()) {
      long start = wholeCharacter(Math.max(0, place.from() - context), -1);
      if (start > to) {
        cut(from, to, snippets);
        from = start;
      }
      to = Math.max(to, wholeCharacter(Math.min(length, place.to() + context), 1));
    }
    cut(from, to, snippets);
    return List.copyOf(snippets);
  }

  /** Moves an end outwards if it would split a character of UTF-8. */
  private long wholeCharacter(long offset, int direction) {
    long end = offset;
    for (int i = 0; i < MOST_CONTINUATION_BYTES && continuesCharacter(end); i++) {
      end += direction;
    }
    return end;
  }

  private boolean continuesCharacter(long offset) {
    return offset > 0 && offset < length && (read(offset, offset + 1)[0] & 0xC0) == 0x80;
  }

  private void cut(long from, long to, List<Passage> snippets) {
    if (from < to) {
      snippets.add(new Passage(from, read(from, to)));
    }
  }

  private byte[] read(long from, long to) {
    byte[] bytes = new byte[Math.toIntExact(to - from)];
    kind.extract(position + from, bytes);
    return bytes;
  }
}
