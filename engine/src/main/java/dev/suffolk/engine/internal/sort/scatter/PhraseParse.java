package dev.suffolk.engine.internal.sort.scatter;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.sort.SuffixSorter;
import dev.suffolk.engine.internal.sort.lms.LmsPositions;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.Pages;
import dev.suffolk.memory.internal.RawArray;
import dev.suffolk.succinct.PackedArray;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A text as the names of its phrases: the first half of the scatter method, and all of it that
 * reads the text.
 *
 * <p>A phrase runs from an LMS position or the start of a document to the next LMS position or
 * separator, and includes both ends. Separators and the terminator stand for themselves. So the
 * names are a collection again, whose suffixes sort as the text's do from the phrases' starts.
 */
public final class PhraseParse implements AutoCloseable {
  /** Bounds what is held at once for each phrase, in bytes, as does the next for each symbol. */
  private static final int BYTES_A_PHRASE = 15;

  private static final double BYTES_A_SYMBOL = 0.5;

  /** For each symbol of the distinct phrases. */
  private static final long BYTES_A_LETTER = 14;

  private final Arena arena = new Arena();
  private final Arena namesArena = new Arena();
  private final long symbols;
  private final @Nullable Segment lent;
  private final ScatterTuning tuning;
  private @Nullable PhraseSuffixes suffixes;
  private @Nullable RawArray names;

  /** Takes the text's length, and any memory that is free until the first rows are filled. */
  public PhraseParse(long symbols, @Nullable Segment lent, ScatterTuning tuning) {
    this.symbols = symbols;
    this.lent = lent;
    this.tuning = tuning;
  }

  /**
   * Names the phrases of a trusted text. It returns false if the method doesn't suit the text, or
   * would need more than {@code memory} bytes beside what was lent.
   */
  public boolean read(IntArray codes, long alphabetSize, long memory, Span span) {
    if (symbols < tuning.leastSymbols() || codes.width().bytes() > 2) {
      return false;
    }
    try (Arena scratch = new Arena()) {
      return read(RawArray.reading(codes), alphabetSize, memory, scratch, span);
    }
  }

  private boolean read(RawArray text, long alphabetSize, long memory, Arena scratch, Span span) {
    RawArray masks = RawArray.allocate(scratch, LmsPositions.masksFor(symbols), Width.BITS_64);
    LmsPositions cuts = new LmsPositions(text, true, masks, span.workers(), tuning.chunkSymbols());
    long phrases = 1 + cuts.count();
    double held = (lent == null ? 1.0 : 0.5) * BYTES_A_PHRASE * phrases + BYTES_A_SYMBOL * symbols;
    if (phrases > symbols * tuning.mostPhrases() || held > memory) {
      return false;
    }
    try (Scratch room = new Scratch(lent, 0, phrases * Integer.BYTES)) {
      RawArray slots = RawArray.writing(IntArray.over(room.memory(), Width.BITS_32));
      PhraseFinder finder = new PhraseFinder(scratch, text, cuts, slots, tuning);
      if (!finder.run(span.part(0, 0.7)) || held + BYTES_A_LETTER * finder.letters() > memory) {
        return false;
      }
      Width width = Width.holding(Symbols.FIRST_LETTER + finder.count() - 1);
      RawArray nameOfSlot =
          RawArray.allocate(scratch, Symbols.FIRST_LETTER + finder.slots(), width);
      suffixes = new PhraseSuffixes(arena, finder, alphabetSize, nameOfSlot, span.part(0.7, 0.9));
      RawArray named = RawArray.allocate(namesArena, phrases, width);
      span.part(0.9, 1)
          .forRanges(
              phrases,
              Pages.HUGE_PAGE / Integer.BYTES,
              (from, to, worker) -> {
                Gather.range(slots, 0, nameOfSlot, named, from, to);
                room.release(slots.slice(from, to).checked().segment());
              });
      names = named;
    }
    return true;
  }

  public ScatterTuning tuning() {
    return tuning;
  }

  /** Sorts the names that were read. The result lasts until this is closed. */
  public Scatter sort(Span span) {
    PhraseSuffixes table = Objects.requireNonNull(suffixes);
    RawArray text = Objects.requireNonNull(names);
    long phrases = text.length();
    Width width = Width.forPositions(phrases);
    int nameBits = PackedArray.widthFor(table.count() - 1);

    try (Scratch rows = new Scratch(lent, 0, phrases * width.bytes())) {
      RawArray sa = RawArray.writing(IntArray.over(rows.memory(), width));
      try (Scratch spare =
          new Scratch(lent, rows.memory().size(), phrases / 4 * 3 * width.bytes())) {
        SuffixSorter.sortNames(
            text,
            table.count(),
            sa,
            RawArray.writing(IntArray.over(spare.memory(), width)),
            span.part(0, 0.85));
      }
      int endBits = nameBits + tuning.lowBits();
      try (Scratch room = new Scratch(lent, rows.memory().size(), Records.size(phrases, endBits));
          Arena scratch = new Arena()) {
        PhraseEnds ends =
            new PhraseEnds(
                scratch,
                new Records(room.memory(), endBits),
                text,
                table,
                tuning.lowBits(),
                span.workers());
        namesArena.close();
        Pairs pairs =
            new Pairs(
                new Records(arena.allocate(Records.size(phrases, nameBits)), nameBits),
                RawArray.allocate(arena, phrases, Width.forPositions(symbols + 1)),
                PackedArray.widthFor(symbols));
        span.part(0.85, 1)
            .forRanges(
                phrases,
                Pages.HUGE_PAGE / width.bytes(),
                (from, to, worker) -> {
                  pair(sa, ends, pairs, from, to);
                  rows.release(sa.slice(from, to).checked().segment());
                });
        return new Scatter(arena, table, pairs, symbols, tuning, span.workers());
      }
    }
  }

  @Override
  public void close() {
    try (arena) {
      namesArena.close();
    }
  }

  /** Stores, for each of some rows of the names, the phrase that ends where its suffix starts. */
  private static void pair(RawArray sa, PhraseEnds ends, Pairs pairs, long from, long to) {
    long[] block = new long[Gather.BLOCK];
    long[] found = new long[Gather.BLOCK];
    for (long first = from; first < to; first += block.length) {
      int count = (int) Math.min(block.length, to - first);
      sa.read(first, count, block);
      ends.lookUpPrevious(block, count, found);
      pairs.phrases().write(first, count, block);
      pairs.positions().write(first, count, found);
    }
  }
}
