package dev.suffolk.engine.internal.words;

import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.succinct.PackedArray;
import org.jspecify.annotations.Nullable;

/** Stores the parts of a {@link WordIndex}, and checks stored ones, from a trusted text. */
public final class WordsWriter {
  private WordsWriter() {}

  public static void write(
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
  public static void verify(
      StoredIndex stored, WordIndex words, IntArray text, Alphabet alphabet, Job job) {
    job.phase("checking words");
    try (Arena arena = new Arena()) {
      WordIndex expected = WordsBuilder.build(arena, text, alphabet, words.lengths().length(), job);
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

  /** Returns the memory that either takes beside a text, with ample room for prose and code. */
  public static long memory(long symbols) {
    return symbols / 4 * 3 * Width.forPositions(symbols).bytes();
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
