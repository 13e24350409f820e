package dev.suffolk.engine.internal.sort.pfp;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.sort.SuffixSorter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.internal.RawArray;
import dev.suffolk.succinct.BitVector;
import dev.suffolk.succinct.BitVectorKind;

/**
 * The dictionary's suffixes in order, from which come the <em>groups</em> of the text's rows.
 *
 * <p>No owned suffix of a phrase is a proper prefix of another. So each distinct one starts a range
 * of rows, its group, with one row for each occurrence of each phrase that ends with it. Those
 * phrases are neighbours in the dictionary, and the first of them stands for all.
 */
final class PhraseSuffixes {
  static final int BATCH = 256;

  private final Dictionary dictionary;
  private final RawArray sorted;
  private final BitVector separators;

  PhraseSuffixes(Dictionary dictionary, PrefixFreeParse.Shape shape, Arena arena, Span span) {
    RawArray text = dictionary.text();
    RawArray sa = RawArray.allocate(arena, text.length(), shape.tuning().indexWidth(text.length()));
    SuffixSorter.sort(text.checked(), shape.codes(), sa.checked(), span);
    BitVector.Builder marks =
        BitVector.builder(arena, BitVectorKind.plain(), text.length(), dictionary.phrases());
    for (long phrase = 0; phrase < dictionary.phrases(); phrase++) {
      marks.appendOneAt(dictionary.end(phrase));
    }
    this.dictionary = dictionary;
    // The first suffix is the dictionary's own terminator.
    this.sorted = sa.slice(1, sa.length());
    this.separators = marks.build();
  }

  long count() {
    return sorted.length();
  }

  /** The groups that a batch of suffixes start, for one thread. */
  final class Groups {
    private final long[] firsts = new long[BATCH];
    private final long[] ends = new long[BATCH];
    private final long[] lengths = new long[BATCH];

    /** Finds the groups of at most {@link #BATCH} suffixes, and returns their number. */
    int read(long from, long to) {
      int size = (int) (to - from);
      sorted.read(from, size, lengths);
      separators.rank1(lengths, firsts, size);
      int groups = 0;
      for (int i = 0; i < size; i++) {
        long phrase = firsts[i];
        long length = dictionary.end(phrase) - lengths[i];
        firsts[groups] = phrase;
        lengths[groups] = length;
        boolean owned = length >= dictionary.shortestOwned(phrase);
        groups += owned && !dictionary.sharesSuffix(phrase, length) ? 1 : 0;
      }
      for (int group = 0; group < groups; group++) {
        long end = firsts[group] + 1;
        while (dictionary.sharesSuffix(end, lengths[group])) {
          end++;
        }
        ends[group] = end;
      }
      return groups;
    }

    long firstPhrase(int group) {
      return firsts[group];
    }

    long endPhrase(int group) {
      return ends[group];
    }

    /** Returns the length of the suffix that a group's phrases share. */
    long length(int group) {
      return lengths[group];
    }
  }
}
