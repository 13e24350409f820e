package dev.suffolk.cli.internal.options;

import dev.suffolk.LocateOptions;
import dev.suffolk.options.internal.Converters;
import dev.suffolk.options.internal.WrongCall;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** What counts as a hit of a pattern. */
public final class HitOptions {
  @Option(names = "--both-strands", description = "Also find the reverse complement.")
  public boolean bothStrands;

  @Option(
      names = "--iupac",
      description = "Let a pattern's ambiguity codes, such as N and R, match their bases.")
  public boolean iupac;

  @Option(
      names = "--mismatches",
      paramLabel = "K",
      converter = Count.class,
      description = "Let up to K bytes differ.")
  @Nullable Integer mismatches;

  @Option(
      names = "--edits",
      paramLabel = "K",
      converter = Count.class,
      description = "Allow up to K substitutions, insertions and deletions.")
  @Nullable Integer edits;

  /** A number of bytes of one pattern. */
  public static final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String value) {
      long count = new Converters.WholeNumber().convert(value);
      if (count > Integer.MAX_VALUE) {
        throw new TypeConversionException("'" + value + "' is more than any pattern's length");
      }
      return (int) count;
    }
  }

  /** Returns the library's form, and refuses options that exclude each other. */
  public LocateOptions options() {
    if (mismatches != null && edits != null) {
      throw new WrongCall("give at most one of --mismatches and --edits");
    }
    LocateOptions exact = LocateOptions.defaults().withBothStrands(bothStrands).withIupac(iupac);
    if (edits != null) {
      return exact.withEdits(edits);
    }
    return mismatches == null ? exact : exact.withMismatches(mismatches);
  }

  /** Tells whether a number of errors was given, even 0. */
  public boolean countsErrors() {
    return mismatches != null || edits != null;
  }

  /** Returns the most errors of a hit. */
  public int errors() {
    return options().mismatches() + options().edits();
  }

  /** Tells whether only the pattern's own bytes are a hit. */
  public boolean isPlain() {
    return !bothStrands && !iupac && errors() == 0;
  }
}
