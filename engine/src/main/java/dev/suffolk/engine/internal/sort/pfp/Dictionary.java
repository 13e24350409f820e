package dev.suffolk.engine.internal.sort.pfp;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.agrona.UnsafeApi;

/**
 * The distinct phrases as a collection of their own, in {@link PhraseOrder#BACKWARDS} order.
 *
 * <p>Each position of the text is <em>owned</em> by one phrase: a phrase owns its suffixes that are
 * longer than a trigger, and a final phrase owns all, down to the empty one at its separator.
 */
final class Dictionary {
  private static final int GRAIN = 1 << 16;

  private final RawArray text;

  /** Where each phrase starts, and then the terminator's position. */
  private final RawArray starts;

  /** How many of a phrase's suffixes, the empty one included, the phrase before it has too. */
  private final RawArray shared;

  private final int window;
  private long finals;

  /** Takes the table's phrases in backwards order. */
  Dictionary(PhraseTable table, RawArray order, PrefixFreeParse.Shape shape, Arena arena) {
    long length = table.symbols() + table.count() + 1;
    int symbolBytes = table.width().bytes();
    this.text = RawArray.allocate(arena, length, table.width());
    this.starts = RawArray.allocate(arena, table.count() + 1, shape.tuning().indexWidth(length));
    this.shared = RawArray.allocate(arena, table.count() + 1, starts.width());
    this.window = Triggers.window(table.width());
    for (long phrase = 0; phrase < table.count(); phrase++) {
      long number = order.get(phrase);
      long bytes = table.bytes(number);
      long end = start(phrase) + bytes / symbolBytes;
      UnsafeApi.copyMemory(table.address(number), text.addressOf(start(phrase)), bytes);
      text.set(end, Symbols.SEPARATOR);
      starts.set(phrase + 1, end + 1);
      finals += table.isFinal(number) ? 1 : 0;
      if (phrase > 0 && phrase != finals) {
        long most = Math.min(bytes, length(phrase - 1) * symbolBytes);
        long common =
            Bytes.commonSuffix(text.addressOf(end(phrase - 1)), text.addressOf(end), most);
        shared.set(phrase, common / symbolBytes + 1);
      }
    }
  }

  /** Replaces each letter with its code, where the text was given as bytes. */
  void recode(IntUnaryOperator codeOf, Workers workers) {
    int[] codes = new int[1 << Byte.SIZE];
    Arrays.setAll(codes, value -> value < Symbols.FIRST_LETTER ? value : codeOf.applyAsInt(value));
    workers.forRanges(
        text.length(),
        GRAIN,
        (from, to, worker) -> {
          for (int i = 0, count = (int) (to - from); i < count; i++) {
            text.set(from + i, codes[(int) text.get(from + i)]);
          }
        });
  }

  RawArray text() {
    return text;
  }

  long phrases() {
    return starts.length() - 1;
  }

  long start(long phrase) {
    return starts.get(phrase);
  }

  /** Returns the position of a phrase's separator. */
  long end(long phrase) {
    return starts.get(phrase + 1) - 1;
  }

  long length(long phrase) {
    return end(phrase) - start(phrase);
  }

  /** Returns the length of the shortest suffix that a phrase owns. */
  long shortestOwned(long phrase) {
    return phrase < finals ? 0 : window + 1;
  }

  /** Returns how many positions a phrase owns. */
  long owned(long phrase) {
    return length(phrase) + 1 - shortestOwned(phrase);
  }

  /** Tells whether the phrase before one ends with its suffix of a length. It may be phrases(). */
  boolean sharesSuffix(long phrase, long length) {
    return length < shared.get(phrase);
  }

  /** Returns the letter before a phrase's suffix of a length, or the separator if it is whole. */
  int symbolBefore(long phrase, long length) {
    long position = end(phrase) - length;
    return position == 0 ? Symbols.SEPARATOR : (int) text.get(position - 1);
  }
}
