package dev.suffolk.engine.internal.sort.pfp;

import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.sort.SuffixSorter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where each phrase occurs, in the order of the text that follows.
 *
 * <p>An occurrence has a <em>slot</em>, and each phrase a range of slots, in the dictionary's
 * order. The parse's suffix array lists a phrase's occurrences in just that order, so all of this
 * is gathered from it.
 */
final class Occurrences {
  private static final int GRAIN = 1 << 15;
  private static final int PHRASE_GRAIN = 1 << 10;

  private final Dictionary dictionary;
  private final RawArray firstSlots;
  private final RawArray ranks;
  private final RawArray ends;
  private final RawArray before;
  private final @Nullable RawArray documents;

  /** Takes a parse whose names rise in the phrases' forwards order, and each name's phrase. */
  Occurrences(
      Dictionary dictionary,
      RawArray parse,
      RawArray phraseOf,
      PrefixFreeParse.Shape shape,
      Arena arena,
      Span span) {
    Workers workers = span.workers();
    Width slotWidth = shape.tuning().indexWidth(parse.length());
    this.dictionary = dictionary;
    this.firstSlots = RawArray.allocate(arena, dictionary.phrases() + 1, slotWidth);
    countOccurrences(parse, phraseOf);
    long slots = firstSlot(dictionary.phrases());
    this.ranks = RawArray.allocate(arena, slots, slotWidth);
    try (Arena scratch = new Arena()) {
      // Until the last step, a slot's entry in ranks is the place of its occurrence in the parse.
      RawArray inverse = sort(parse, phraseOf, scratch, span.part(0, 0.8));
      this.before = RawArray.allocate(arena, slots, dictionary.text().width());
      gatherSymbolsBefore(parse, phraseOf, workers);
      this.ends = RawArray.allocate(arena, slots, shape.tuning().indexWidth(shape.symbols()));
      gatherEnds(parse, phraseOf, workers);
      this.documents = shape.withDocuments() ? gatherDocuments(parse, arena, workers) : null;
      Gather.all(ranks, inverse.slice(1, inverse.length()), ranks, workers);
    }
  }

  /** Returns a phrase's first slot. That of phrases() is the number of slots. */
  long firstSlot(long phrase) {
    return firstSlots.get(phrase);
  }

  /** Returns the ranks of what follows each occurrence, which are distinct. */
  RawArray ranks() {
    return ranks;
  }

  /** Returns the position in the text at which each occurrence ends. */
  RawArray ends() {
    return ends;
  }

  /** Returns the symbol of the text before each occurrence. */
  RawArray symbolsBefore() {
    return before;
  }

  RawArray documents() {
    return Objects.requireNonNull(documents, "the parse was made without documents");
  }

  /** Returns the first slot in {@code [from, to)} of one phrase whose rank isn't below a limit. */
  long firstAtLeast(long from, long to, long limit) {
    return Positions.lowerBound(ranks, from, to, limit);
  }

  private void countOccurrences(RawArray parse, RawArray phraseOf) {
    try (Arena scratch = new Arena()) {
      RawArray byName = RawArray.allocate(scratch, phraseOf.length(), firstSlots.width());
      for (long place = 0; place < parse.length(); place += GRAIN) {
        count(parse.slice(place, Math.min(parse.length(), place + GRAIN)), byName);
      }
      for (long name = Symbols.FIRST_LETTER; name < phraseOf.length(); name++) {
        firstSlots.set(phraseOf.get(name) + 1, byName.get(name));
      }
    }
    for (long phrase = 0; phrase < dictionary.phrases(); phrase++) {
      firstSlots.set(phrase + 1, firstSlots.get(phrase + 1) + firstSlots.get(phrase));
    }
  }

  private static void count(RawArray names, RawArray counts) {
    for (int i = 0, size = (int) names.length(); i < size; i++) {
      long name = names.get(i);
      counts.set(name, counts.get(name) + 1);
    }
  }

  /**
   * Lists the places of each phrase's occurrences, and returns the parse's inverse suffix array.
   */
  private RawArray sort(RawArray parse, RawArray phraseOf, Arena arena, Span span) {
    try (Arena scratch = new Arena()) {
      RawArray sa = RawArray.allocate(scratch, parse.length(), ranks.width());
      RawArray inverse = RawArray.allocate(arena, parse.length(), ranks.width());
      SuffixSorter.sortNames(parse, phraseOf.length(), sa, inverse, span);
      long row = parse.length() - ranks.length();
      for (long name = Symbols.FIRST_LETTER; name < phraseOf.length(); name++) {
        long phrase = phraseOf.get(name);
        long count = firstSlot(phrase + 1) - firstSlot(phrase);
        sa.copyTo(row, ranks, firstSlot(phrase), count);
        row += count;
      }
      span.workers()
          .forRanges(
              sa.length(),
              GRAIN,
              (from, to, worker) -> {
                for (int i = 0, size = (int) (to - from); i < size; i++) {
                  inverse.set(sa.get(from + i), from + i);
                }
              });
      return inverse;
    }
  }

  private void gatherSymbolsBefore(RawArray parse, RawArray phraseOf, Workers workers) {
    try (Arena scratch = new Arena()) {
      RawArray lastOwned = RawArray.allocate(scratch, phraseOf.length(), before.width());
      lastOwned.set(Symbols.SEPARATOR, Symbols.SEPARATOR);
      workers.forRanges(
          dictionary.phrases(),
          PHRASE_GRAIN,
          (from, to, worker) -> {
            for (long name = from + Symbols.FIRST_LETTER;
                name < to + Symbols.FIRST_LETTER;
                name++) {
              long phrase = phraseOf.get(name);
              long position = dictionary.start(phrase) + dictionary.owned(phrase) - 1;
              lastOwned.set(name, dictionary.text().get(position));
            }
          });
      // The first entry stays the terminator, which precedes position 0.
      RawArray inTextOrder = RawArray.allocate(scratch, parse.length() + 1, before.width());
      Gather.all(parse, lastOwned, inTextOrder.slice(1, parse.length() + 1), workers);
      Gather.all(ranks, inTextOrder, before, workers);
    }
  }

  private void gatherEnds(RawArray parse, RawArray phraseOf, Workers workers) {
    try (Arena scratch = new Arena()) {
      RawArray lengths = RawArray.allocate(scratch, phraseOf.length(), ends.width());
      for (long name = Symbols.FIRST_LETTER; name < phraseOf.length(); name++) {
        lengths.set(name, dictionary.length(phraseOf.get(name)));
      }
      RawArray inTextOrder = RawArray.allocate(scratch, parse.length(), ends.width());
      Gather.all(parse, lengths, inTextOrder, workers);
      long start = 0;
      for (long place = 0; place < parse.length() - 1; place += GRAIN) {
        start =
            addUp(parse, inTextOrder, place, Math.min(parse.length() - 1, place + GRAIN), start);
      }
      Gather.all(ranks, inTextOrder, ends, workers);
    }
  }

  /** Turns some phrases' lengths into their ends, and returns the start of the next phrase. */
  private long addUp(RawArray parse, RawArray lengths, long from, long to, long firstStart) {
    int overlap = Triggers.window(dictionary.text().width());
    long start = firstStart;
    for (int i = 0, size = (int) (to - from); i < size; i++) {
      long place = from + i;
      if (parse.get(place) >= Symbols.FIRST_LETTER) {
        long end = start + lengths.get(place);
        lengths.set(place, end);
        start = parse.get(place + 1) < Symbols.FIRST_LETTER ? end + 1 : end - overlap;
      }
    }
    return start;
  }

  private RawArray gatherDocuments(RawArray parse, Arena arena, Workers workers) {
    try (Arena scratch = new Arena()) {
      long separators = parse.length() - ranks.length() - 1;
      RawArray inTextOrder = RawArray.allocate(scratch, parse.length(), Width.holding(separators));
      long document = 0;
      for (long place = 0; place < parse.length(); place++) {
        inTextOrder.set(place, document);
        document += parse.get(place) == Symbols.SEPARATOR ? 1 : 0;
      }
      RawArray gathered = RawArray.allocate(arena, ranks.length(), inTextOrder.width());
      Gather.all(ranks, inTextOrder, gathered, workers);
      return gathered;
    }
  }
}
