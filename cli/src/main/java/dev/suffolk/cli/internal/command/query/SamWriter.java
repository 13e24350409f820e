package dev.suffolk.cli.internal.command.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.Hit;
import dev.suffolk.Index;
import dev.suffolk.cli.internal.console.Results;
import dev.suffolk.cli.internal.options.NumberOption;
import dev.suffolk.error.BadInputException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints hits as SAM. A pattern's first hit of fewest errors is primary. */
final class SamWriter {
  private static final int UNMAPPED = 0x4;
  private static final int REVERSE = 0x10;
  private static final int SECONDARY = 0x100;
  private static final int LONGEST_QUERY_NAME = 254;

  /** The bytes of hits that wait until their pattern's best is known, and those of each hit. */
  private static final long MOST_WAITING = 4 << 20;

  private static final int HIT_BYTES = 128;

  private final Index index;
  private final NumberOption number;
  private final Results out;
  private final List<Hit> waiting = new ArrayList<>();
  private long waitingBytes;
  private @Nullable Hit best;

  SamWriter(Index index, NumberOption number, Results out) {
    this.index = index;
    this.number = number;
    this.out = out;
  }

  /** Prints the header, or refuses documents that SAM can't tell apart. */
  void header() {
    for (long document = 0; document < index.documents(); document++) {
      check(document);
    }
    out.print("@HD\tVN:1.6\tSO:unsorted\tGO:query\n");
    for (long document = 0; document < index.documents(); document++) {
      // SAM has no empty references, and they have no hits.
      if (index.length(document) > 0) {
        out.print("@SQ\tSN:");
        write(number.nameOf(index, document));
        out.print("\tLN:" + index.length(document) + "\n");
      }
    }
    out.print("@PG\tID:suffolk\tPN:suffolk\n");
  }

  /** Prints the records of a batch of patterns, from their hits with alignments. */
  void print(List<byte[]> labels, List<byte[]> patterns, Iterator<Hit> hits) {
    Hit next = hits.hasNext() ? hits.next() : null;
    for (int i = 0; i < patterns.size(); i++) {
      Read read = new Read(queryName(labels.get(i)), new SamBases(patterns.get(i)));
      best = null;
      for (; next != null && next.pattern() == i; next = hits.hasNext() ? hits.next() : null) {
        take(read, next);
      }
      if (best == null) {
        write(read.name);
        out.print("\t" + UNMAPPED + "\t*\t0\t0\t*\t*\t0\t0\t");
        write(read.bases.sequence(false));
        out.print("\t*\n");
      }
      for (Hit hit : waiting) {
        record(read, hit, hit.equals(best));
      }
      waiting.clear();
      waitingBytes = 0;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Read(byte[] name, SamBases bases) {}

  /** When too many wait, only the best so far goes on waiting, and so comes out of its order. */
  private void take(Read read, Hit hit) {
    Hit leader = best == null || hit.errors() < best.errors() ? hit : best;
    best = leader;
    waiting.add(hit);
    waitingBytes += HIT_BYTES + hit.end() - hit.start();
    if (waitingBytes > MOST_WAITING) {
      for (Hit other : waiting) {
        if (!other.equals(leader)) {
          record(read, other, false);
        }
      }
      waiting.clear();
      waiting.add(leader);
      waitingBytes = 0;
    }
  }

  private void record(Read read, Hit hit, boolean primary) {
    write(read.name);
    column((hit.isReverse() ? REVERSE : 0) | (primary ? 0 : SECONDARY));
    out.write('\t');
    write(number.nameOf(index, hit));
    column(hit.start() + 1);
    out.print("\t255\t");
    out.print(hit.cigar());
    out.print("\t*\t0\t0\t");
    write(read.bases.sequence(hit.isReverse()));
    out.print("\t*\tNM:i:");
    out.print(read.bases.differences(hit));
    out.print("\tXE:i:");
    out.print(hit.errors());
    out.write('\n');
  }

  private void check(long document) {
    if (number.chosen || index.length(document) == 0) {
      return;
    }
    byte[] name = index.nameBytes(document);
    boolean legal = name.length > 0 && name[0] != '*' && name[0] != '=';
    for (byte next : name) {
      legal &= next > ' ' && next <= '~';
    }
    if (!legal || index.documentsNamed(name, 2).length > 1) {
      throw new BadInputException(
          "the name '%s' %s; give --number to name documents by their numbers"
              .formatted(
                  new String(name, UTF_8),
                  legal ? "is that of several documents" : "isn't one that SAM allows"));
    }
  }

  private static byte[] queryName(byte[] label) {
    byte[] name = new byte[Math.min(label.length, LONGEST_QUERY_NAME)];
    for (int i = 0; i < name.length; i++) {
      name[i] = label[i] > ' ' && label[i] <= '~' && label[i] != '@' ? label[i] : (byte) '_';
    }
    return name;
  }

  private void column(long value) {
    out.write('\t');
    out.print(value);
  }

  private void write(byte[] bytes) {
    out.write(bytes, 0, bytes.length);
  }
}
