package dev.suffolk.engine.internal.index.repeats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.engine.internal.search.repeats.Repeats;
import dev.suffolk.engine.internal.search.repeats.RowSpool;
import dev.suffolk.io.internal.input.text.Utf8;
import dev.suffolk.io.internal.rewrite.Cuts;
import java.util.function.LongToIntFunction;

/**
 * The repeats within one file's records, each narrowed to whole UTF-8 characters. A record of which
 * only white space would be left loses all. It counts them.
 */
final class FileCuts implements Cuts {

  private final Repeats repeats;
  private final Repeats.Ranges ranges;
  private final Records.Table table;
  private final LongToIntFunction bytes;
  private boolean hasRange;

  // The current record, the positions of its first byte and of its separator, and its current cut.
  private long record;
  private long first;
  private long separator;
  private long start;
  private long end;

  private boolean losesAll;
  private boolean counted;
  private long removedBytes;
  private long changed;
  private long dropped;

  /** Takes where the file's records start and end. */
  FileCuts(
      Repeats repeats, Records.Table table, Records.Mark from, Records.Mark to, RowSpool spool) {
    this.repeats = repeats;
    this.ranges = repeats.ranges(from.position(), to.position());
    this.table = table;
    this.record = from.records() - 1;
    this.separator = from.position() - 1;
    this.hasRange = ranges.next();
    // Where there is no range, the spool may never have been filled.
    this.bytes = hasRange ? spool.bytes() : position -> 0;
  }

  @Override
  public boolean nextRecord() {
    if (!hasRange) {
      return false;
    }
    do {
      first = separator + 1;
      separator = table.next(++record) - 1;
    } while (separator <= ranges.start());
    counted = false;
    losesAll = leavesOnlyBlanks();
    if (losesAll) {
      dropped++;
      removedBytes += length();
      do {
        hasRange = ranges.next();
      } while (hasRange && ranges.start() < separator);
    }
    return true;
  }

  @Override
  public long line() {
    return table.line(record);
  }

  @Override
  public long length() {
    return separator - first;
  }

  @Override
  public boolean losesAll() {
    return losesAll;
  }

  @Override
  public boolean nextRange() {
    while (hasRange && ranges.start() < separator) {
      start = ranges.start();
      while (start < ranges.end() && splitsCharacter(start)) {
        start++;
      }
      end = ranges.end();
      while (end > start && splitsCharacter(end)) {
        end--;
      }
      hasRange = ranges.next();
      if (start < end) {
        removedBytes += end - start;
        changed += counted ? 0 : 1;
        counted = true;
        return true;
      }
    }
    return false;
  }

  @Override
  public long start() {
    return start - first;
  }

  @Override
  public long end() {
    return end - first;
  }

  /** Returns what has been cut so far. */
  Tally tally() {
    return new Tally(0, 0, removedBytes, changed, dropped, 0);
  }

  private boolean leavesOnlyBlanks() {
    long kept = first;
    for (Repeats.Ranges cuts = repeats.ranges(first, separator); cuts.next(); kept = cuts.end()) {
      if (!isBlank(kept, cuts.start())) {
        return false;
      }
    }
    return isBlank(kept, separator);
  }

  private boolean isBlank(long from, long to) {
    byte[] character = new byte[Utf8.LONGEST_CHARACTER];
    for (long position = from; position < to; ) {
      int length = 0;
      do {
        character[length++] = (byte) bytes.applyAsInt(position++);
      } while (position < to && length < Utf8.LONGEST_CHARACTER && continues(position));
      String text = new String(character, 0, length, UTF_8);
      if (!text.isBlank() && !Character.isSpaceChar(text.charAt(0))) {
        return false;
      }
    }
    return true;
  }

  /** A byte that belongs to no complete sequence of UTF-8 is a character of its own. */
  private boolean splitsCharacter(long position) {
    long lead = position;
    while (lead > first && position - lead < Utf8.LONGEST_CHARACTER - 1 && continues(lead)) {
      lead--;
    }
    if (lead == position) {
      return false;
    }
    int length = Integer.numberOfLeadingZeros(~(bytes.applyAsInt(lead) << 24));
    boolean splits = length <= Utf8.LONGEST_CHARACTER && lead + length > position;
    for (long next = position + 1; splits && next < lead + length; next++) {
      splits = continues(next);
    }
    return splits;
  }

  private boolean continues(long position) {
    return position < separator && (bytes.applyAsInt(position) & 0xC0) == 0x80;
  }
}
