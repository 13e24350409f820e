package dev.suffolk.io.internal.input;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * The members of each JSON line that hold its text.
 *
 * @param given their names, or none for the usual one
 */
public record TextFields(List<String> given, Joining joining) {
  static final TextFields DEFAULT = new TextFields(List.of(), Joining.AS_GIVEN);

  /** What becomes of several values in one line. */
  public enum Joining {
    /** One document, with line feeds between them, in the order of the names. */
    AS_GIVEN,
    /** The same in the order of the line, which is how it can be written again. */
    AS_WRITTEN,
    /** A document each. */
    APART
  }

  public List<String> names() {
    return given.isEmpty() ? List.of("text") : given;
  }

  public TextFields and(String name) {
    return new TextFields(
        Stream.concat(given.stream(), Stream.of(name)).distinct().toList(), joining);
  }

  public TextFields joined(Joining how) {
    return new TextFields(given, how);
  }

  /** Refuses a collection of JSON Lines in which some field never came: its name is wrong. */
  public void requireAllIn(InputSummary read) {
    int missing = read.fieldsSeen().nextClearBit(0);
    if (read.formats().contains(InputFormat.JSONL) && missing < names().size()) {
      throw new BadInputException(
          "no record has the field '" + names().get(missing) + "'; check its name");
    }
  }
}
