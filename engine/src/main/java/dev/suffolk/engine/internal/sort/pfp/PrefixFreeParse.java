package dev.suffolk.engine.internal.sort.pfp;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.engine.internal.kernel.RunSink;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The order of a text's suffixes, held as its distinct long phrases and their occurrences.
 *
 * <p>This is the prefix-free parsing of Boucher, Gagie, Kuhnle, Langmead, Manzini and Mun. Every
 * suffix of the text starts with a suffix of a phrase, which decides its order unless another
 * starts with the same. Then the phrases that follow decide. So it is enough to sort the suffixes
 * of the dictionary and those of the parse, and memory follows their sizes. The text is read once.
 */
public final class PrefixFreeParse implements AutoCloseable {
  private static final long MOST_PHRASES = 1L << 30;

  /** The table's slots and offsets as they grow, both orders, and the arrays that stay. */
  private static final long BYTES_A_PHRASE = 112;

  /**
   * What is to be parsed, and how.
   *
   * @param codes the size of the alphabet
   * @param withDocuments whether the document array will be asked for
   * @param codeOf if the text is still bytes, gives their codes in the same order. No letter is
   *     then 0 or 1, and either stands for a separator or the terminator
   */
  public record Shape(
      long symbols,
      int codes,
      boolean withDocuments,
      Tuning tuning,
      @Nullable IntUnaryOperator codeOf) {
    /** Describes a text of codes. */
    public Shape(long symbols, int codes, boolean withDocuments, Tuning tuning) {
      this(symbols, codes, withDocuments, tuning, null);
    }

    /** Returns the most memory that a parse of these sizes takes, the text aside. */
    long memory(long parseLength, long phrases, long phraseSymbols) {
      long symbol = Width.holding(codes - 1L).bytes();
      long slot = tuning.indexWidth(parseLength).bytes();
      long position = tuning.indexWidth(symbols).bytes();
      long kept = parseLength * (slot + position + symbol + (withDocuments ? slot : 0));
      long dictionary = phraseSymbols + phrases + 1;
      long listing = parseLength * (Integer.BYTES + slot + position);
      long sorting = dictionary * (tuning.indexWidth(dictionary).bytes() + 1);
      return kept + dictionary * symbol + Math.max(listing, sorting) + phrases * BYTES_A_PHRASE;
    }
  }

  private final Arena arena;
  private final Shape shape;
  private final Dictionary dictionary;
  private final Occurrences occurrences;
  private final PhraseSuffixes suffixes;

  private PrefixFreeParse(
      Arena arena, Shape shape, Dictionary dictionary, Occurrences occurrences, Span span) {
    this.arena = arena;
    this.shape = shape;
    this.dictionary = dictionary;
    this.occurrences = occurrences;
    this.suffixes = new PhraseSuffixes(dictionary, shape, arena, span);
  }

  /**
   * Parses a text and sorts the result, or returns null as soon as that proves to need more than
   * some memory.
   */
  public static @Nullable PrefixFreeParse of(
      ScannedText text, Shape shape, long memory, Span span) {
    Parser.Limit limit =
        (parseLength, phrases, phraseSymbols) ->
            phrases < MOST_PHRASES && shape.memory(parseLength, phrases, phraseSymbols) <= memory;
    Arena arena = new Arena();
    try {
      Dictionary dictionary;
      Occurrences occurrences;
      try (Arena scratch = new Arena()) {
        RawArray parse;
        RawArray phraseOf;
        try (PhraseTable table = new PhraseTable(text.symbols().width())) {
          parse = new Parser(text, table, shape.tuning, limit, scratch).parse(span.part(0, 0.3));
          if (parse == null) {
            arena.close();
            return null;
          }
          RawArray backwards = PhraseOrder.BACKWARDS.sort(table, scratch, span.workers());
          dictionary = new Dictionary(table, backwards, shape, arena);
          if (shape.codeOf != null) {
            dictionary.recode(shape.codeOf, span.workers());
          }
          phraseOf = rename(parse, table, backwards, scratch, span.workers());
        }
        occurrences =
            new Occurrences(dictionary, parse, phraseOf, shape, arena, span.part(0.35, 0.65));
      }
      return new PrefixFreeParse(arena, shape, dictionary, occurrences, span.part(0.65, 1));
    } catch (RuntimeException | Error failure) {
      arena.close();
      throw failure;
    }
  }

  /** Returns how often each code occurs in the text. */
  public long[] counts() {
    long[] counts = new long[shape.codes];
    for (long phrase = 0; phrase < dictionary.phrases(); phrase++) {
      long times = occurrences.firstSlot(phrase + 1) - occurrences.firstSlot(phrase);
      for (long at = dictionary.start(phrase), end = at + dictionary.owned(phrase);
          at < end;
          at++) {
        counts[(int) dictionary.text().get(at)] += times;
      }
    }
    counts[Symbols.SEPARATOR]--;
    counts[Symbols.TERMINATOR]++;
    return counts;
  }

  /** Returns what fills windows of rows on these workers, until this parse is closed. */
  public RowScan rows(Workers workers) {
    return new RowScan(this, arena, workers);
  }

  /** Gives a sink the BWT's runs, and its samples. */
  public void feedRuns(RunSink sink, Span span) {
    try (Arena scratch = new Arena()) {
      new RunScan(this, sink.sampleDistance(), scratch)
          .feed(sink, shape.tuning.sliceSuffixes(), span);
    }
  }

  @Override
  public void close() {
    arena.close();
  }

  Dictionary dictionary() {
    return dictionary;
  }

  Occurrences occurrences() {
    return occurrences;
  }

  PhraseSuffixes suffixes() {
    return suffixes;
  }

  /** Names the parse's phrases in forwards order, and returns each name's place in backwards. */
  private static RawArray rename(
      RawArray parse, PhraseTable table, RawArray backwards, Arena arena, Workers workers) {
    RawArray forwards = PhraseOrder.FORWARDS.sort(table, arena, workers);
    RawArray names = RawArray.allocate(arena, Symbols.FIRST_LETTER + table.count(), Width.BITS_32);
    RawArray phraseOf = RawArray.allocate(arena, names.length(), Width.BITS_32);
    names.set(Symbols.SEPARATOR, Symbols.SEPARATOR);
    for (long rank = 0; rank < table.count(); rank++) {
      names.set(Symbols.FIRST_LETTER + forwards.get(rank), Symbols.FIRST_LETTER + rank);
    }
    for (long phrase = 0; phrase < table.count(); phrase++) {
      phraseOf.set(names.get(Symbols.FIRST_LETTER + backwards.get(phrase)), phrase);
    }
    Gather.all(parse, names, parse, workers);
    return phraseOf;
  }
}
