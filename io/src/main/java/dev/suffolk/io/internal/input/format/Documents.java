package dev.suffolk.io.internal.input.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.CaseRule;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.input.Doubt;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.InputSummary;
import dev.suffolk.io.internal.input.Limits;
import dev.suffolk.io.internal.input.text.ByteLanes;
import dev.suffolk.io.internal.input.text.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stands between the readers and a sink: folds case, drops empty documents if asked, completes and
 * compares names, and counts.
 *
 * <p>Case is folded in all documents or in none. Patterns are folded once for a whole index, so a
 * mix would leave some text that no pattern can match.
 */
public final class Documents {
  private static final int SHOWN_NAME_BYTES = 80;

  private final DocumentSink sink;
  private final InputOptions options;
  private final Reading reading;
  private final @Nullable SeenNames seen;
  private final List<InputFormat> formats = new ArrayList<>();
  private InputFormat format = InputFormat.AUTO;
  private String input = "";
  private byte @Nullable [] file;
  private byte[] prefixedName = {};
  private int prefixLength;
  private boolean anyRecord;
  private boolean firstOfInput;
  private boolean folds;
  private long count;

  // The sink hears of a document with its first byte, or at its end if empty ones are kept.
  private boolean begun;
  private byte[] name = {};
  private int nameLength;
  private boolean numbered;
  private long line;

  /** Warns of equal names if it is given a set to keep them in. */
  public Documents(
      DocumentSink sink, InputOptions options, Reading reading, @Nullable SeenNames seen) {
    this.sink = sink;
    this.options = options;
    this.reading = reading;
    this.seen = seen;
  }

  /** Names the file of the next input. */
  public void nameFile(byte[] name) {
    file = name;
  }

  /** Starts an input. The prefix goes before the name of each record that has one of its own. */
  public void beginInput(String input, InputFormat format, byte[] namePrefix) {
    this.input = input;
    this.format = format;
    prefixedName = namePrefix.clone();
    prefixLength = namePrefix.length;
    firstOfInput = true;
    anyRecord = false;
  }

  /** Tells whether the current input has had a record, be it one that was dropped. */
  public boolean anyRecord() {
    return anyRecord;
  }

  /**
   * Starts a document, or renames one that has no bytes yet. The name's array must not change until
   * it ends. The line is 0 for a whole file.
   */
  public void begin(byte[] name, int nameLength, long line) {
    this.name = name;
    this.nameLength = nameLength;
    this.line = line;
    numbered = false;
    if (prefixLength > 0) {
      addPrefix();
    }
  }

  /** Starts a document that is named by its line. */
  public void beginLine(byte[] prefix, long line) {
    name = prefix;
    nameLength = prefix.length;
    this.line = line;
    numbered = true;
  }

  /** Adds bytes, which may be folded where they are. */
  public void append(byte[] bytes, int from, int to) {
    if (from == to) {
      return;
    }
    if (!begun) {
      announce();
    }
    if (folds) {
      ByteLanes.toUpperCase(bytes, from, to);
    }
    sink.append(bytes, from, to - from);
  }

  /** Ends a document, and tells whether it was kept. */
  public boolean end() {
    anyRecord = true;
    if (!begun) {
      if (options.skipEmpty()) {
        return false;
      }
      announce();
    }
    begun = false;
    count++;
    sink.end();
    return true;
  }

  public InputSummary summary() {
    return new InputSummary(List.copyOf(formats), folds, count);
  }

  private void addPrefix() {
    int length = prefixLength + nameLength;
    if (length > Limits.NAME_BYTES) {
      throw new BadInputException(
          place() + ": with its file's, the name is longer than the limit of 64 KiB; shorten it");
    }
    if (length > prefixedName.length) {
      prefixedName = Arrays.copyOf(prefixedName, 2 * length);
    }
    System.arraycopy(name, 0, prefixedName, prefixLength, nameLength);
    name = prefixedName;
    nameLength = length;
  }

  private void announce() {
    if (seen != null && mayRepeat() && !seen.add(name, nameLength, numbered)) {
      warnOfEqualNames();
    }
    if (firstOfInput) {
      firstOfInput = false;
      admitFormat();
      sink.inFile(file);
    }
    begun = true;
    if (numbered) {
      sink.beginLine(name, line);
    } else {
      sink.begin(name, nameLength);
    }
  }

  /**
   * The lines of two inputs share names just if they share a prefix. Where that is the whole path,
   * they are one file, which the user named twice.
   */
  private boolean mayRepeat() {
    return !numbered || (firstOfInput && !new String(name, UTF_8).equals(input + ":"));
  }

  private void warnOfEqualNames() {
    reading.doubts.raise(
        Doubt.EQUAL_NAMES,
        () ->
            "%s: an earlier document has the same name, '%s%s'; %s--number tells them apart in results"
                .formatted(
                    place(),
                    new String(name, 0, Math.min(nameLength, SHOWN_NAME_BYTES), UTF_8),
                    numbered ? line : "",
                    options.naming().byFile()
                        ? ""
                        : "--name-by-file adds the file to a name, and "));
  }

  private String place() {
    return line == 0 ? input : input + ", line " + line;
  }

  private void admitFormat() {
    if (!formats.contains(format)) {
      formats.add(format);
    }
    boolean sequences = FormatGuess.isSequences(format);
    CaseRule rule = options.caseRule();
    boolean wanted = rule == CaseRule.BY_FORMAT ? sequences : rule == CaseRule.FOLD;
    if (count == 0) {
      folds = wanted;
      sink.settleCase(folds);
    } else if (wanted != folds) {
      reading.doubts.raise(
          Doubt.MIXED_CASE_RULES,
          () ->
              input
                  + (folds ? " is folded to upper case" : " keeps its case")
                  + ", like the inputs before it; choose for all with --keep-case or"
                  + " --ignore-case");
    }
  }
}
