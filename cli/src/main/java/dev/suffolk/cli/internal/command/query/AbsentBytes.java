package dev.suffolk.cli.internal.command.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.Index;
import dev.suffolk.cli.internal.console.Console;
import dev.suffolk.cli.internal.options.HitOptions;
import dev.suffolk.io.internal.input.format.ByteNames;
import dev.suffolk.io.internal.input.source.QueryFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Explains patterns that can't occur because of how they were written: a label or blanks left in,
 * or a letter that the sequences never use. In text, a letter that is missing is just no hit.
 */
final class AbsentBytes {
  private static final String BASES = "ACGTU";
  private static final String AMBIGUOUS = "RYSWKMBDHVN";
  private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  private static final int BYTE_VALUES = 256;
  private static final int SHOWN_BYTES = 60;

  /**
   * What the search forgives.
   *
   * @param errors whether a letter may differ from the text's
   * @param ambiguous whether IUPAC letters stand for bases
   * @param strands whether the other strand is searched, so that T and U are one base
   */
  record Leniency(boolean errors, boolean ambiguous, boolean strands) {
    static final Leniency NONE = new Leniency(false, false, false);

    static Leniency of(HitOptions hit) {
      return new Leniency(hit.errors() > 0, hit.iupac, hit.bothStrands);
    }
  }

  private final Index index;
  private final Leniency leniency;
  private final Console console;
  private boolean warned;
  private final boolean[] known = new boolean[BYTE_VALUES];
  private final boolean[] doubtful = new boolean[BYTE_VALUES];

  AbsentBytes(Index index, Leniency leniency, Console console) {
    this.index = index;
    this.leniency = leniency;
    this.console = console;
  }

  /** Checks some arguments. */
  static void warn(Index index, Leniency leniency, List<byte[]> patterns, Console console) {
    AbsentBytes absent = new AbsentBytes(index, leniency, console);
    for (byte[] pattern : patterns) {
      absent.check(pattern, null);
    }
  }

  /** Checks a pattern, which is an argument or the current record of a file. It warns once. */
  void check(byte[] pattern, @Nullable QueryFile file) {
    int found = -1;
    for (byte next : pattern) {
      int value = next & 0xFF;
      if (!known[value]) {
        known[value] = true;
        doubtful[value] = isDoubtful(value);
      }
      // A blank explains more than the label before it does.
      if (doubtful[value] && (found < 0 || (found > ' ' && value <= ' '))) {
        found = value;
      }
    }
    if (found >= 0 && !warned) {
      warned = true;
      console.warn((file == null ? "" : file.place()) + explain(pattern, found));
    }
  }

  private boolean isDoubtful(int value) {
    if (index.holds((byte) (index.foldsCase() ? upper(value) : value))) {
      return false;
    }
    if (value == ' ' || value == '\t') {
      return true;
    }
    if (leniency.errors && upper(value) >= 'A' && upper(value) <= 'Z') {
      return false;
    }
    return isNucleotides() ? !isForgiven(upper(value)) : index.foldsCase() && holdsOnly(LETTERS);
  }

  private boolean isNucleotides() {
    return holdsOnly(BASES + AMBIGUOUS + "X") && basesHeld() >= (index.foldsCase() ? 1 : 3);
  }

  private String explain(byte[] pattern, int value) {
    String shown = new String(pattern, 0, Math.min(pattern.length, SHOWN_BYTES), UTF_8);
    return "the pattern '%s' has %s, which the index never holds%s"
        .formatted(shown.replace("\t", "\\t"), ByteNames.of(value), remedy(value));
  }

  private String remedy(int value) {
    if (value == ' ' || value == '\t') {
      return "; white space is part of a pattern, so trim it, and give labels as FASTA headers";
    }
    if (index.holds((byte) upper(value)) || index.holds((byte) Character.toLowerCase(value))) {
      return "; the index keeps case, so match it, or build with --ignore-case";
    }
    if (isNucleotides() && (AMBIGUOUS + "TU").indexOf(upper(value)) >= 0) {
      return "; with --iupac it matches the bases that it stands for";
    }
    return "";
  }

  /** A base that a small collection happens to lack is no mistake. */
  private boolean isForgiven(int letter) {
    if (holdsLetter(letter)) {
      return false;
    }
    if (letter == 'T' || letter == 'U') {
      return leniency.ambiguous || leniency.strands || !holdsLetter('T' + 'U' - letter);
    }
    return BASES.indexOf(letter) >= 0 || (leniency.ambiguous && AMBIGUOUS.indexOf(letter) >= 0);
  }

  /** Tells whether the index holds nothing but these letters, in either case, and gaps. */
  private boolean holdsOnly(String letters) {
    for (int value = 0; value < BYTE_VALUES; value++) {
      if (index.holds((byte) value) && (letters + "*-.").indexOf(upper(value)) < 0) {
        return false;
      }
    }
    return true;
  }

  private int basesHeld() {
    int held = 0;
    for (int i = 0; i < BASES.length(); i++) {
      held += holdsLetter(BASES.charAt(i)) ? 1 : 0;
    }
    return held;
  }

  private boolean holdsLetter(int capital) {
    return index.holds((byte) capital) || index.holds((byte) Character.toLowerCase(capital));
  }

  private static int upper(int value) {
    return value >= 'a' && value <= 'z' ? Character.toUpperCase(value) : value;
  }
}
