package dev.suffolk.cli.internal.options;

import dev.suffolk.options.internal.Converters;
import dev.suffolk.options.internal.WrongCall;
import picocli.CommandLine.Option;

/** The length from which text counts as a repeat. */
public final class WindowOption {
  @Option(
      names = "--min-length",
      required = true,
      paramLabel = "L",
      converter = Converters.WholeNumber.class,
      description = "The fewest bytes that count as a repeat.")
  long length;

  /** Returns the length, and refuses one that is none. */
  public long length() {
    if (length < 1) {
      throw new WrongCall("--min-length must be 1 or more");
    }
    return length;
  }
}
