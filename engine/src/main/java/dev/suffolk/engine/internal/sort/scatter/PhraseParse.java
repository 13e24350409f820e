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

  private static final int SAMPLES = 64;
  private static final int SAMPLE_SYMBOLS = 1 << 12;

  private final Arena arena = new Arena();
  private final Arena slotsArena = new Arena();
  private final long symbols;
  private final @Nullable Segment lent;
  private final ScatterTuning tuning;
  private @Nullable Found found;

  /**
   * What reading has found.
   *
   * @param room holds in turn each phrase's slot, the names' suffix array and, unless it is lent,
   *     the pairs' positions. Fresh pages cost about as much as a pass over them
   */
  private record Found(long phrases, Segment room, PhraseSuffixes suffixes, RawArray nameOfSlot) {}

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
      RawArray text = RawArray.reading(codes);
      return samplesSuit(text, span) && read(text, alphabetSize, memory, scratch, span);
    }
  }

  /** Spares a periodic text, or one long run, the pass that would find it unsuited. */
  private boolean samplesSuit(RawArray text, Span span) {
    long spacing = symbols / SAMPLES;
    if (spacing < SAMPLE_SYMBOLS) {
      return true;
    }
    long cuts = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
      RawArray piece = text.slice(sample * spacing, sample * spacing + SAMPLE_SYMBOLS);
      cuts += new LmsPositions(piece, true, null, span.workers(), SAMPLE_SYMBOLS).count();
    }
    // A piece's end may count as a cut.
    return cuts > 2 * SAMPLES && cuts <= tuning.mostPhrases() * SAMPLES * SAMPLE_SYMBOLS;
  }

  private boolean read(RawArray text, long alphabetSize, long memory, Arena scratch, Span span) {
    RawArray masks = RawArray.allocate(scratch, LmsPositions.masksFor(symbols), Width.BITS_64);
    LmsPositions cuts = new LmsPositions(text, true, masks, span.workers(), tuning.chunkSymbols());
    long phrases = 1 + cuts.count();
    double held = (lent == null ? 1.0 : 0.5) * BYTES_A_PHRASE * phrases + BYTES_A_SYMBOL * symbols;
    if (phrases > symbols * tuning.mostPhrases() || held > memory) {
      return false;
    }
    Segment room = borrow(0, phrases * Width.forPositions(phrases).bytes(), arena);
    PhraseFinder finder = new PhraseFinder(scratch, text, cuts, slots(room, phrases), tuning);
    if (!finder.run(span.part(0, 0.8)) || held + BYTES_A_LETTER * finder.letters() > memory) {
      return false;
    }
    Width width = Width.holding(Symbols.FIRST_LETTER + finder.count() - 1);
    RawArray names = RawArray.allocate(slotsArena, Symbols.FIRST_LETTER + finder.slots(), width);
    var suffixes = new PhraseSuffixes(arena, finder, alphabetSize, names, span.part(0.8, 1));
    found = new Found(phrases, room, suffixes, names);
    return true;
  }

  public ScatterTuning tuning() {
    return tuning;
  }

  /** Sorts the names that were read. The result lasts until this is closed. */
  public Scatter sort(Span span) {
    Found read = Objects.requireNonNull(found);
    RawArray sa = RawArray.writing(IntArray.over(read.room, Width.forPositions(read.phrases)));
    int nameBits = PackedArray.widthFor(read.suffixes.count() - 1);
    Width width = Width.forPositions(symbols + 1);
    Pairs pairs;
    try (Arena scratch = new Arena()) {
      PhraseEnds ends = sortNames(read, sa, nameBits, scratch, span.part(0, 0.85));
      boolean inPlace = lent == null && width == sa.width();
      pairs =
          new Pairs(
              new Records(arena.allocate(Records.size(read.phrases, nameBits)), nameBits),
              inPlace ? sa : RawArray.allocate(arena, read.phrases, width),
              PackedArray.widthFor(symbols));
      span.part(0.85, 1)
          .forRanges(
              read.phrases,
              Pages.HUGE_PAGE / sa.width().bytes(),
              (from, to, worker) -> {
                pair(sa, ends, pairs, from, to);
                if (lent == null && !inPlace) {
                  sa.slice(from, to).checked().segment().release();
                }
              });
    }
    return new Scatter(arena, read.suffixes, pairs, symbols, tuning, span.workers());
  }

  @Override
  public void close() {
    try (arena) {
      slotsArena.close();
    }
  }

  /** Fills the names' suffix array, and returns what tells the phrase before each suffix. */
  private PhraseEnds sortNames(Found read, RawArray sa, int nameBits, Arena target, Span span) {
    try (Arena own = new Arena()) {
      RawArray names = RawArray.allocate(own, read.phrases, read.nameOfSlot.width());
      Gather.all(slots(read.room, read.phrases), read.nameOfSlot, names, span.workers());
      slotsArena.close();
      try (Arena scratch = new Arena()) {
        Segment spare =
            borrow(read.room.size(), read.phrases / 4 * 3 * sa.width().bytes(), scratch);
        SuffixSorter.sortNames(
            names,
            read.suffixes.count(),
            sa,
            RawArray.writing(IntArray.over(spare, sa.width())),
            span);
      }
      int bits = nameBits + tuning.lowBits();
      Records records =
          new Records(borrow(read.room.size(), Records.size(read.phrases, bits), target), bits);
      return new PhraseEnds(
          target, records, names, read.suffixes, tuning.lowBits(), span.workers());
    }
  }

  /** Returns a range of what the caller has lent, if that holds it, or else new memory. */
  private Segment borrow(long offset, long bytes, Arena otherwise) {
    return lent != null && offset + bytes <= lent.size()
        ? lent.slice(offset, offset + bytes)
        : otherwise.allocate(bytes);
  }

  private static RawArray slots(Segment room, long phrases) {
    return RawArray.writing(IntArray.over(room.slice(0, phrases * Integer.BYTES), Width.BITS_32));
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
