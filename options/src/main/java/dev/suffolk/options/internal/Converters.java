package dev.suffolk.options.internal;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Values that several commands take. */
public final class Converters {
  private Converters() {}

  /** A size, with k, m, g or t for powers of 1024. */
  public static final class Size implements ITypeConverter<Long> {
    @Override
    public Long convert(String value) {
      Matcher size =
          Pattern.compile("(\\d+(?:\\.\\d+)?)(?:([kmgt])i?)?b?")
              .matcher(value.toLowerCase(Locale.ROOT));
      if (size.matches()) {
        int power = size.group(2) == null ? 0 : 1 + "kmgt".indexOf(size.group(2));
        BigDecimal bytes = new BigDecimal(size.group(1)).multiply(new BigDecimal(1024).pow(power));
        if (bytes.toBigInteger().bitLength() < Long.SIZE && bytes.longValue() > 0) {
          return bytes.longValue();
        }
      }
      throw new TypeConversionException("'" + value + "' isn't a size such as 512m or 8g");
    }
  }

  /** A count. */
  public static final class WholeNumber implements ITypeConverter<Long> {
    @Override
    public Long convert(String value) {
      if (!value.matches("\\d{1,18}")) {
        throw new TypeConversionException("'" + value + "' isn't a whole number from 0");
      }
      return Long.valueOf(value);
    }
  }

  /** An offset. A negative one is well formed, and is refused later as out of range. */
  public static final class Offset implements ITypeConverter<Long> {
    @Override
    public Long convert(String value) {
      WholeNumber digits = new WholeNumber();
      return value.startsWith("-") ? -digits.convert(value.substring(1)) : digits.convert(value);
    }
  }

  /** The name of a character encoding. */
  public static final class Encoding implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String value) {
      try {
        // Python's spelling is a common one that Java lacks.
        return Charset.forName(value.replaceFirst("(?i)^latin-", "latin"));
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            "'" + value + "' isn't an encoding such as latin1, windows-1252 or UTF-16LE");
      }
    }
  }
}
