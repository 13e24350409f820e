package dev.suffolk.io.internal.input.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.error.BadInputException;
import java.math.BigDecimal;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A line of BED: a half-open range, from 0, of a named document. */
public final class BedRange {
  private static final Pattern HEADER =
      Pattern.compile("(#|(track|browser)([ \t]|$)).*", Pattern.DOTALL);
  private static final Pattern SPACES = Pattern.compile(" +");

  /** As R and pandas write whole numbers. A spreadsheet's 1.23E+08 has been rounded. */
  private static final Pattern EXACT =
      Pattern.compile("\\d(\\.\\d{1,15})?e\\+?\\d\\d?|\\dE\\+?\\d\\d?|\\d{1,18}\\.0");

  private static final int STRAND_COLUMN = 5;
  private static final int VCF_COLUMNS = 8;
  private static final int SAM_COLUMNS = 11;
  private static final int SHOWN_BYTES = 40;

  private final String[] columns;
  private final long start;
  private final long end;

  private BedRange(String[] columns) {
    this.columns = columns;
    this.start =
        offset(
            columns.length == 2 ? "expected a name and an offset, and the offset" : "the start",
            columns[1]);
    this.end = columns.length == 2 ? start : offset("the end", columns[2]);
    if (start > end) {
      throw new BadInputException(
          "not a range: the start %d is past the end %d; swap them, and put the strand in column 6"
              .formatted(start, end));
    }
  }

  /**
   * Parses a line, and returns null for a header, a comment or a blank line. A line that looks like
   * those is a range all the same if it has offsets, and {@code isDocument} knows its first column.
   */
  public static @Nullable BedRange parse(byte[] line, Predicate<byte[]> isDocument) {
    return parse(line, 3, isDocument);
  }

  /** Does the same, and takes a name and one offset as the empty range there. */
  public static @Nullable BedRange parsePosition(byte[] line, Predicate<byte[]> isDocument) {
    return parse(line, 2, isDocument);
  }

  private static @Nullable BedRange parse(byte[] bytes, int least, Predicate<byte[]> isDocument) {
    // One character a byte, so that a name comes back as it was, whatever its encoding.
    String line = new String(bytes, ISO_8859_1).stripTrailing();
    String[] columns = line.contains("\t") ? line.split("\t", -1) : SPACES.split(line.trim(), -1);
    for (int i = 0; i < columns.length; i++) {
      columns[i] = unquoted(columns[i], i == 0 ? isDocument : word -> false);
    }
    boolean numbers =
        columns.length >= least
            && isNumber(columns[1])
            && (columns.length == 2 || isNumber(columns[2]));
    if (line.isEmpty() || isHeader(line, columns, numbers, isDocument)) {
      return null;
    }
    if (!numbers) {
      refuseOtherFormats(line, columns);
    }
    if (columns.length < least) {
      throw new BadInputException(
          (least == 2
                  ? "expected a name and an offset from 0, or BED"
                  : "expected BED: a name, a start and an end, with tabs between")
              + ", but found "
              + quoted(line));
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

  /** Returns the strand: '+', '-', or '.' for none. Refuses one that is written otherwise. */
  public char strand() {
    boolean given = columns.length > STRAND_COLUMN;
    String strand = given ? columns[STRAND_COLUMN].trim() : columns[columns.length - 1].trim();
    if (given ? !strand.matches("[-+.]?") : strand.equals("-")) {
      throw new BadInputException(
          "the strand is "
              + quoted(strand)
              + ", but --strand takes +, - or . from column 6; mend the line");
    }
    return given && !strand.isEmpty() ? strand.charAt(0) : '.';
  }

  /** R and spreadsheets put quotes round a cell, and double those within it. */
  private static String unquoted(String cell, Predicate<byte[]> isDocument) {
    boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
    return quoted && !isDocument.test(cell.getBytes(ISO_8859_1))
        ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"")
        : cell;
  }

  private static boolean isHeader(
      String line, String[] columns, boolean numbers, Predicate<byte[]> isDocument) {
    if (!HEADER.matcher(line).matches()) {
      return false;
    }
    if (columns[0].equals("track") || columns[0].equals("browser")) {
      return !numbers;
    }
    return !numbers || !isDocument.test(columns[0].getBytes(ISO_8859_1));
  }

  private static void refuseOtherFormats(String line, String[] columns) {
    if (columns.length >= VCF_COLUMNS && isNumber(columns[3]) && isNumber(columns[4])) {
      throw columns.length >= SAM_COLUMNS && isNumber(columns[1])
          ? otherFormat("SAM", "convert it with bedtools bamtobed")
          : otherFormat("GFF or GTF", "it counts from 1, so convert it with gff2bed or gtf2bed");
    }
    if (columns.length >= VCF_COLUMNS
        && isNumber(columns[1])
        && columns[3].matches("[ACGTNacgtn]+")) {
      throw otherFormat("VCF", "it counts from 1, so convert it with vcf2bed");
    }
    if (line.matches("@(HD|SQ)\t.*")) {
      throw otherFormat("SAM", "convert it with bedtools bamtobed");
    }
    if (columns.length == 1 && line.matches("[^,;]*[,;][^,;]+[,;].+") && !line.contains(":")) {
      throw otherFormat("CSV", "put tabs between its columns");
    }
    if (columns.length == 1 && line.matches(".+:[\\d,]+-[\\d,]+")) {
      throw otherFormat("a region, " + quoted(line), "give it to extract as its NAME");
    }
  }

  private static BadInputException otherFormat(String title, String remedy) {
    return new BadInputException("this is " + title + ", not BED; " + remedy);
  }

  private static boolean isNumber(String column) {
    String digits = column.trim();
    for (int i = 0; i < digits.length(); i++) {
      if (digits.charAt(i) < '0' || digits.charAt(i) > '9') {
        return EXACT.matcher(digits).matches();
      }
    }
    return !digits.isEmpty();
  }

  private static long offset(String role, String column) {
    String value = column.trim();
    try {
      return isNumber(value) && !value.chars().allMatch(Character::isDigit)
          ? new BigDecimal(value).longValueExact()
          : Long.parseLong(value);
    } catch (NumberFormatException | ArithmeticException e) {
      throw new BadInputException(
          "%s is %s, but offsets must be whole numbers; %s"
              .formatted(role, quoted(value), remedy(value)),
          e);
    }
  }

  private static String remedy(String value) {
    if (value.matches("[\\d.,]+[eE][+-]?\\d+")) {
      return "this scientific notation is rounded or not whole, so write it in plain digits";
    }
    if (value.matches("\\d+")) {
      return "this one is too large";
    }
    if (value.matches("-?\\d[\\d.,' _]*")) {
      return "write it without decimals or separators";
    }
    return value.matches("|NA|NaN|\\.")
        ? "mend or remove the line"
        : "if this line is a header, begin it with '#'";
  }

  private static String quoted(String bytes) {
    String start = bytes.substring(0, Math.min(SHOWN_BYTES, bytes.length()));
    return "'" + new String(start.getBytes(ISO_8859_1), UTF_8) + "'";
  }
}
