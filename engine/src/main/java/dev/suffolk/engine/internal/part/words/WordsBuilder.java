package dev.suffolk.engine.internal.part.words;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import dev.suffolk.succinct.PackedArray;

/**
 * Builds a {@link WordIndex}: it numbers the words of the text, sorts their occurrences by number
 * with one counting pass, and encodes each word's stretch of those.
 */
final class WordsBuilder {
  private static final int REPORT_STEP = 1 << 16;

  private final Arena result;
  private final Arena scratch;
  private final Vocabulary vocabulary;
  private final IntArray lengths;
  private final Span span;

  private WordsBuilder(
      Arena result, Arena scratch, Vocabulary vocabulary, IntArray lengths, Span span) {
    this.result = result;
    this.scratch = scratch;
    this.vocabulary = vocabulary;
    this.lengths = lengths;
    this.span = span;
  }

  /** Trusts the text, which is in the alphabet's codes. */
  static WordIndex build(Arena arena, IntArray text, Alphabet alphabet, long documents, Job job) {
    Width width = Width.forPositions(text.length());
    try (Arena scratch = new Arena();
        Vocabulary vocabulary = new Vocabulary(scratch, width)) {
      IntArray lengths = IntArray.allocate(scratch, documents, width);
      WordsBuilder builder =
          new WordsBuilder(arena, scratch, vocabulary, lengths, Span.whole(job.workers()));
      builder.scan(RawArray.reading(text), alphabet);
      return builder.invert();
    }
  }

  private void scan(RawArray text, Alphabet alphabet) {
    WordScanner scanner = new WordScanner(vocabulary);
    long document = 0;
    long wordsBefore = 0;
    for (long position = 0, end = text.length() - 1; position < end; position++) {
      long code = text.get(position);
      if (code == Symbols.SEPARATOR) {
        scanner.flush();
        lengths.set(document++, vocabulary.occurrences().size() - wordsBefore);
        wordsBefore = vocabulary.occurrences().size();
      } else {
        scanner.accept(alphabet.decode(code));
      }
      if (position % REPORT_STEP == 0) {
        span.report(0.6 * position / end);
      }
    }
  }

  private WordIndex invert() {
    long words = vocabulary.size();
    long totalLength = vocabulary.occurrences().size();
    RawArray ends = RawArray.allocate(scratch, words + 1, lengths.width());
    RawArray owners = sortOccurrences(ends);
    IntArray holders = IntArray.allocate(scratch, words, lengths.width());
    IntArray listStarts = IntArray.allocate(scratch, words + 1, Width.BITS_64);
    PostingsWriter postings = new PostingsWriter(result, lengths, totalLength);
    for (long word = 0, from = 0; word < words; from = ends.get(word++)) {
      holders.set(word, postings.writeList(owners, from, ends.get(word)));
      listStarts.set(word + 1, postings.position());
      if (word % REPORT_STEP == 0) {
        span.report(0.8 + 0.2 * from / totalLength);
      }
    }
    return new WordIndex(
        WordScanner.unicodeEdition(),
        totalLength,
        pack(lengths),
        pack(vocabulary.letters()),
        pack(vocabulary.starts()),
        pack(vocabulary.slots()),
        pack(holders),
        pack(listStarts),
        postings.finish());
  }

  /**
   * Returns the document of each occurrence, by word, and leaves where each word's stretch ends.
   */
  private RawArray sortOccurrences(RawArray cursors) {
    GrowingArray occurrences = vocabulary.occurrences();
    for (long i = 0; i < occurrences.size(); i++) {
      long following = occurrences.get(i) + 1;
      cursors.set(following, cursors.get(following) + 1);
    }
    for (long word = 1; word < cursors.length(); word++) {
      cursors.set(word, cursors.get(word) + cursors.get(word - 1));
    }
    RawArray owners =
        RawArray.allocate(scratch, occurrences.size(), Width.holding(lengths.length()));
    for (long document = 0, i = 0; document < lengths.length(); document++) {
      for (long end = i + lengths.get(document); i < end; i++) {
        long word = occurrences.get(i);
        owners.set(cursors.get(word), document);
        cursors.set(word, cursors.get(word) + 1);
      }
    }
    return owners;
  }

  private PackedArray pack(IntArray values) {
    long allBits = 0;
    for (long i = 0; i < values.length(); i++) {
      allBits |= values.get(i);
    }
    return PackedArray.builder(result, values.length(), PackedArray.widthFor(allBits))
        .appendAll(values)
        .build();
  }
}
