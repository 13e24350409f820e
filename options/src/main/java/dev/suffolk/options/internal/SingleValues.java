package dev.suffolk.options.internal;

import java.util.List;
import java.util.Set;
import picocli.CommandLine;

/** Refuses two values for an option that takes one, of which the last would win in silence. */
public final class SingleValues {
  private SingleValues() {}

  /** A flag, or the same value, may be given again, as by an alias and then by its user. */
  public static void require(CommandLine.ParseResult call) {
    for (CommandLine.Model.OptionSpec option : call.matchedOptions()) {
      List<String> values = option.stringValues();
      if (!option.isMultiValue() && values.size() > 1 && Set.copyOf(values).size() > 1) {
        throw new WrongCall(
            option.longestName()
                + " takes one value, and was given "
                + String.join(" and ", values));
      }
    }
  }
}
