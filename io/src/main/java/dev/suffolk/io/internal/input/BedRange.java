package dev.suffolk.io.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffolk.error.BadInputException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A line of BED: a half-open range, from 0, of a named document. */
public final class BedRange {
  private static final Pattern NO_RANGE =
      Pattern.compile("\\s*|(#|(track|browser)( |$)).*", Pattern.DOTALL);
  private static final Pattern SPACES = Pattern.compile(" +");
  private static final int STRAND_COLUMN = 5;

  private final String[] columns;
  private final long start;
  private final long end;

  private BedRange(String[] columns) {
    this.columns = columns;
    this.start = offset(columns[1]);
    this.end = offset(columns[2]);
  }

  /** Parses a line, and returns null for a header, a comment or a blank line. */
  public static @Nullable BedRange parse(byte[] bytes) {
    // One character a byte, so that a name comes back as it was, whatever its encoding.
    String line = new String(bytes, ISO_8859_1);
    String[] columns = line.contains("\t") ? line.split("\t", -1) : SPACES.split(line.trim(), -1);
    if (NO_RANGE.matcher(line).matches()) {
      return null;
    }
    if (columns.length < 3) {
      throw new BadInputException("expected BED: a name, a start and an end, with tabs between");
    }
    return new BedRange(columns);
  }

  /** Returns the first column as it was written. */
  public byte[] name() {
    return columns[0].getBytes(ISO_8859_1);
  }

  /** Returns the offset of the first byte. */
  public long start() {
    return start;
  }

  /** Returns the offset past the last byte. */
  public long end() {
    return end;
  }

  /** Tells whether the line has a strand column that says minus. */
  public boolean isReverse() {
    return columns.length > STRAND_COLUMN && columns[STRAND_COLUMN].trim().equals("-");
  }

  private static long offset(String column) {
    try {
      return Long.parseLong(column.trim());
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "the start and the end must be whole numbers; begin a header line with '#'", e);
    }
  }
}
