package dev.suffolk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** A collection's arrays and hits, straight from their definitions. */
final class Model {
  private final List<byte[]> documents;

  /** The terminator is 0, document i's separator i + 1, and the bytes lie above. */
  private final int[] text;

  private final int[] sa;
  private final int[] isa;

  Model(List<byte[]> documents) {
    this.documents = documents;
    IntStream.Builder symbols = IntStream.builder();
    for (int i = 0; i < documents.size(); i++) {
      for (byte next : documents.get(i)) {
        symbols.add(firstByte() + (next & 0xFF));
      }
      symbols.add(i + 1);
    }
    text = symbols.add(0).build().toArray();
    int n = text.length;
    sa =
        IntStream.range(0, n)
            .boxed()
            .sorted((a, b) -> Arrays.compare(text, a, n, text, b, n))
            .mapToInt(Integer::intValue)
            .toArray();
    isa = new int[n];
    for (int row = 0; row < n; row++) {
      isa[sa[row]] = row;
    }
  }

  long[] array(IndexArray which) {
    int n = text.length;
    IntToLongFunction entry =
        switch (which) {
          case SA -> row -> sa[row];
          case DA -> row -> Arrays.stream(text, 0, sa[row]).filter(s -> s < firstByte()).count();
          case LCP -> row -> row == 0 ? 0 : Arrays.mismatch(text, sa[row - 1], n, text, sa[row], n);
          case BWT -> row -> exported(text[(sa[row] + n - 1) % n]);
          case ISA -> position -> isa[position];
          case LF -> row -> isa[(sa[row] + n - 1) % n];
          case PSI -> row -> isa[(sa[row] + 1) % n];
          case TEXT -> position -> exported(text[position]);
        };
    return IntStream.range(0, n).mapToLong(entry).toArray();
  }

  boolean hasReservedBytes() {
    return Arrays.stream(text).anyMatch(s -> s == firstByte() || s == firstByte() + 1);
  }

  /** Returns hits as {@link Hit#toString} gives them, for documents named d0, d1 and so on. */
  List<String> hits(byte[] forward, byte[] reverseOrNull) {
    List<String> hits = new ArrayList<>();
    for (int i = 0; i < documents.size(); i++) {
      byte[] document = documents.get(i);
      for (int start = 0, end = forward.length; end <= document.length; start++, end++) {
        byte[] here = Arrays.copyOfRange(document, start, end);
        if (Arrays.equals(here, forward)) {
          hits.add("d" + i + ":" + start + "-" + end);
        }
        if (Arrays.equals(here, reverseOrNull)) {
          hits.add("d" + i + ":" + start + "-" + end + "(-)");
        }
      }
    }
    return hits;
  }

  private int firstByte() {
    return documents.size() + 1;
  }

  private int exported(int symbol) {
    return symbol < firstByte() ? Math.min(symbol, 1) : symbol - firstByte();
  }
}
