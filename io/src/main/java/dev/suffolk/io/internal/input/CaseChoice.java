package dev.suffolk.io.internal.input;

import dev.suffolk.error.BadInputException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Settles whether a collection is folded to upper case, as its inputs come. Sequences are and text
 * isn't, so a collection of both is refused unless the user has chosen.
 */
public final class CaseChoice implements Serializable {
  private static final long serialVersionUID = 1;

  private final CaseRule rule;
  private @Nullable String firstSequences;
  private @Nullable String firstText;

  public CaseChoice(CaseRule rule) {
    this.rule = rule;
  }

  /** Takes an input that has documents, and tells whether they are folded. */
  public boolean admit(String input, boolean sequences) {
    if (sequences && firstSequences == null) {
      firstSequences = input;
    } else if (!sequences && firstText == null) {
      firstText = input;
    }
    if (rule == CaseRule.BY_FORMAT && firstSequences != null && firstText != null) {
      throw new BadInputException(
          ("%s holds sequences, which are folded to upper case, and %s text, which isn't;"
                  + " choose for all with --keep-case or --ignore-case, or leave one out")
              .formatted(firstSequences, firstText));
    }
    return folds();
  }

  /** Takes the inputs of a later part of the collection, which were read apart. */
  public void admitAll(CaseChoice later) {
    if (later.firstSequences != null) {
      admit(later.firstSequences, true);
    }
    if (later.firstText != null) {
      admit(later.firstText, false);
    }
  }

  /** Tells whether the collection is folded, as far as it has come. */
  public boolean folds() {
    return rule == CaseRule.BY_FORMAT ? firstSequences != null : rule == CaseRule.FOLD;
  }
}
