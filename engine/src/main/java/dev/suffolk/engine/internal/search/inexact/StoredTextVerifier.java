package dev.suffolk.engine.internal.search.inexact;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.spi.SearchCursor;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.Loads;
import java.util.Arrays;
import java.util.Objects;

/**
 * Counts the mismatches of candidates in a stored text, eight codes at a time. Several searches may
 * reach one hit, and only the first that must reach it reports it.
 */
final class StoredTextVerifier extends Candidates {
  private final Segment text;
  private final Alphabet alphabet;

  private final PackedStrand[] packed;
  private final int[] errorPieces;

  private final long[] sink = new long[2 * PackedStrand.LOADED];

  StoredTextVerifier(
      Target target,
      SearchCursor cursor,
      Strand[] strands,
      Findings findings,
      Runnable checkpoint) {
    super(target, cursor, strands, findings, checkpoint);
    this.text = Objects.requireNonNull(target.text);
    this.alphabet = target.catalog.alphabet();
    this.packed = new PackedStrand[strands.length];
    this.errorPieces = new int[target.errors + 1];
    Arrays.setAll(packed, i -> new PackedStrand(target, strands[i].bytes()));
  }

  @Override
  void check(long[] starts, long[] nodes, int count) {
    for (int first = 0; first < count; first += PackedStrand.LOADED) {
      int end = Math.min(count, first + PackedStrand.LOADED);
      PackedStrand.load(text, starts, first, end, sink);
      for (int i = first; i < end; i++) {
        int strand = Node.strand(nodes[i]);
        if (starts[i] >= 0 && packed[strand].mayHaveMismatches(text, starts[i], target.errors)) {
          reportIfFirst(strand, starts[i], Node.search(nodes[i]));
        }
      }
    }
  }

  /**
   * If the piece before a search's own has no error, the search that starts there reaches the hit.
   */
  private void reportIfFirst(int place, long start, int search) {
    Partition pieces = strands[place].partition();
    if (start + strands[place].length() < text.size()
        && (search == 0
            || !packed[place].hasCodes(
                text, start, pieces.start(search - 1), pieces.start(search)))) {
      report(place, start, search);
    }
  }

  private void report(int place, long start, int search) {
    Strand strand = strands[place];

    int errors = 0;
    for (int offset = 0; offset < strand.length(); offset += Long.BYTES) {
      long actual = Loads.word(text, start + offset);
      long suspects = packed[place].differing(actual, offset);
      for (; suspects != 0; suspects &= suspects - 1) {
        int shift = Long.numberOfTrailingZeros(suspects) - 7;
        int depth = offset + shift / Byte.SIZE;
        if (depth >= strand.length()) {
          break;
        }
        long code = (actual >>> shift) & 0xFF;
        if (code < Symbols.FIRST_LETTER) {
          return;
        }
        if (!target.letters.match(strand.bytes()[depth], alphabet.decode(code))) {
          if (errors == target.errors) {
            return;
          }
          errorPieces[errors++] = strand.partition().pieceAt(depth);
        }
      }
    }
    if (firstSearch(errors) == search) {
      findings.add(strand.pattern(), target.coder.key(start, 0, strand.reverse(), errors));
    }
  }

  /** Returns the first search whose allowance the errors from its piece on never exceed. */
  private int firstSearch(int errors) {
    int search = 0;
    for (int i = 0, spent = 0; i < errors; i++) {
      if (errorPieces[i] >= search && ++spent > errorPieces[i] - search) {
        // Every search from this one up to the error's piece fails here too.
        search = errorPieces[i] + 1;
        spent = 0;
      }
    }
    return search;
  }

  PackedStrand packed(int strand) {
    return packed[strand];
  }
}
