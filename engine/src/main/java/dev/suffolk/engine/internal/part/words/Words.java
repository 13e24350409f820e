package dev.suffolk.engine.internal.part.words;

import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.spi.IndexReader;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** Splits the terms of a query into words, and finds those words in a document. */
public final class Words {
  private static final int PIECE = 1 << 10;

  /** The bytes of a document in {@code [from, to)}. */
  public record Place(long from, long to) {}

  private Words() {}

  /** Returns the words of some terms in order, lower-cased. */
  public static List<byte[]> of(List<byte[]> terms) {
    List<byte[]> words = new ArrayList<>();
    WordScanner scanner = scanner(Integer.MAX_VALUE, (word, place) -> words.add(word));
    for (byte[] term : terms) {
      for (byte next : term) {
        scanner.accept(next);
      }
      scanner.flush();
    }
    return words;
  }

  /** Returns where each of some words first occurs, and reads no further than the last of those. */
  public static List<Place> firstPlaces(
      List<byte[]> words, IndexReader kind, long position, long length) {
    List<byte[]> missing = new ArrayList<>(words);
    List<Place> places = new ArrayList<>();
    WordScanner scanner =
        scanner(
            words.stream().mapToInt(word -> word.length).max().orElse(0),
            (word, place) -> {
              if (missing.removeIf(wanted -> Arrays.equals(wanted, word))) {
                places.add(place);
              }
            });
    for (long offset = 0; offset < length && !missing.isEmpty(); offset += PIECE) {
      Interruption.check();
      byte[] piece = new byte[(int) Math.min(PIECE, length - offset)];
      kind.extract(position + offset, piece);
      for (byte next : piece) {
        scanner.accept(next);
      }
    }
    scanner.flush();
    return places;
  }

  /** A word of more than {@code longest} bytes is cut short, at one byte more. */
  private static WordScanner scanner(int longest, BiConsumer<byte[], Place> visitor) {
    ByteArrayOutputStream word = new ByteArrayOutputStream();
    return new WordScanner(
        new WordScanner.Sink() {
          @Override
          public void append(byte next) {
            if (word.size() <= longest) {
              word.write(next);
            }
          }

          @Override
          public void endWord(long from, long to) {
            visitor.accept(word.toByteArray(), new Place(from, to));
            word.reset();
          }
        });
  }
}
