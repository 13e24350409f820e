package dev.suffolk.engine.internal.part.words;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.spi.Footprint;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.engine.internal.spi.Part;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.succinct.PackedArray;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The files of a {@link WordIndex}. */
public final class WordsPart implements Part {
  @Override
  public String name() {
    return "words";
  }

  @Override
  public List<String> files() {
    return WordIndex.PARTS;
  }

  @Override
  public boolean needsWholeArrays() {
    return true;
  }

  /** Leaves ample room for prose and code. */
  @Override
  public Footprint footprint(Dimensions size) {
    return new Footprint(size.symbols() / 4 * 3 * Width.forPositions(size.symbols()).bytes(), 0);
  }

  @Override
  public Writer writer(Draft draft) {
    return () ->
        write(
            draft.index(),
            draft.rows().text(),
            draft.alphabet(),
            draft.dimensions().documents(),
            draft.job());
  }

  private static void write(
      PendingIndex index, IntArray text, Alphabet alphabet, long documents, Job job) {
    job.phase("words");
    try (Arena arena = new Arena()) {
      WordIndex words = WordsBuilder.build(arena, text, alphabet, documents, job);
      index.write(WordIndex.POSTINGS, out -> out.writeBlock(words.postings()));
      index.write(
          WordIndex.DICTIONARY,
          out -> {
            out.writeLong(words.unicodeEdition());
            out.writeLong(words.totalLength());
            for (PackedArray array : words.arrays()) {
              Structures.write(out, array);
            }
          });
    }
  }

  /** Builds the index again, and blames the part that differs. */
  @Override
  public void verify(OpenIndex index, SortedRows rows, Job job) {
    StoredIndex stored = index.stored();
    WordIndex words = Objects.requireNonNull(WordIndex.read(stored, index.catalog()));
    IntArray text = rows.text();
    job.requireMemory("verifying the words", footprint(rows.dimensions()).memory(), 0);
    job.phase("checking words");
    try (Arena arena = new Arena()) {
      WordIndex expected =
          WordsBuilder.build(
              arena, text, index.catalog().alphabet(), words.lengths().length(), job);
      String wrong = firstWrongPart(words, expected);
      if (wrong != null && words.unicodeEdition() == expected.unicodeEdition()) {
        throw stored.part(wrong).corrupt("it doesn't follow from the text");
      }
      if (wrong != null) {
        job.listener()
            .warning(
                "the words were split by a Java with another edition of Unicode, "
                    + "so only their checksums could be checked");
      }
    }
  }

  private static @Nullable String firstWrongPart(WordIndex actual, WordIndex expected) {
    boolean same = actual.totalLength() == expected.totalLength();
    for (int i = 0; same && i < actual.arrays().size(); i++) {
      same = Structures.identical(actual.arrays().get(i), expected.arrays().get(i));
    }
    if (!same) {
      return WordIndex.DICTIONARY;
    }
    same = actual.postings().size() == expected.postings().size();
    for (long at = 0; same && at < actual.postings().size(); at += Long.BYTES) {
      same = actual.postings().getLong(at) == expected.postings().getLong(at);
    }
    return same ? null : WordIndex.POSTINGS;
  }
}
