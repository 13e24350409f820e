package dev.suffolk.io.internal.input.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.error.BadInputException;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A region as samtools writes it: {@code name:start-end}, from 1 and with the end included. Either
 * number may be left out, and may have commas or end with k, M or G. Braces may enclose the name.
 */
public final class Region {
  private static final String NUMBER = "(\\d[\\d,]{0,24}(?:\\.\\d{1,9})?[kKmMgG]?)?";
  private static final Pattern RANGE =
      Pattern.compile("(.*):" + NUMBER + "(?:-" + NUMBER + ")?", Pattern.DOTALL);
  private static final long OPEN = Long.MAX_VALUE;

  private final byte[] name;
  private final long start;
  private final long end;

  private Region(byte[] name, long start, long end) {
    this.name = name;
    this.start = start;
    this.end = end;
  }

  /** Reads a region. A text that is itself the name of a document stands for all of that. */
  public static Region parse(byte[] text, Predicate<byte[]> isDocument) {
    String whole = new String(text, ISO_8859_1);
    if ((whole.indexOf(':') < 0 && !whole.startsWith("{")) || isDocument.test(text)) {
      return new Region(text, 0, OPEN);
    }
    Matcher range = RANGE.matcher(whole);
    if (!range.matches()) {
      return new Region(unbraced(whole, isDocument), 0, OPEN);
    }
    byte[] name = unbraced(range.group(1), isDocument);
    if (!isDocument.test(name)) {
      return new Region(text, 0, OPEN);
    }
    String shown = "the region '" + new String(text, UTF_8) + "'";
    long first = range.group(2) == null ? 1 : number(range.group(2), shown);
    long last = range.group(3) == null ? OPEN : number(range.group(3), shown);
    if (first == 0) {
      throw new BadInputException(shown + " starts at 0, but regions count from 1");
    }
    if (first > last) {
      throw new BadInputException(shown + " has its start past its end; swap them");
    }
    return new Region(name, first - 1, last);
  }

  public byte[] name() {
    return name.clone();
  }

  /** Returns the offset of its first byte, from 0, in a document of some length. */
  public long start(long length) {
    if (start > 0 && start >= length) {
      throw new BadInputException(
          "the region starts at %d, outside '%s', which has %d bytes"
              .formatted(start + 1, new String(name, UTF_8), length));
    }
    return start;
  }

  /** Returns the offset past its last byte. As in samtools, it stops where the document does. */
  public long end(long length) {
    return Math.min(end, length);
  }

  /** Tells whether it asks for more than a document of some length has. */
  public boolean isCutShort(long length) {
    return end != OPEN && end > length;
  }

  private static byte[] unbraced(String name, Predicate<byte[]> isDocument) {
    byte[] bytes = name.getBytes(ISO_8859_1);
    return name.startsWith("{") && name.endsWith("}") && !isDocument.test(bytes)
        ? name.substring(1, name.length() - 1).getBytes(ISO_8859_1)
        : bytes;
  }

  private static long number(String text, String shown) {
    String plain = text.replace(",", "").toLowerCase(Locale.ROOT);
    try {
      return new BigDecimal(plain.replace("k", "e3").replace("m", "e6").replace("g", "e9"))
          .longValueExact();
    } catch (ArithmeticException e) {
      throw new BadInputException(shown + " has '" + text + "', which is no position", e);
    }
  }
}
