package dev.suffolk.io.internal.input.format;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.CaseChoice;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.InputSummary;
import dev.suffolk.io.internal.input.Limits;
import dev.suffolk.io.internal.input.text.ByteLanes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stands between the readers and a sink: folds case, drops empty documents if asked, completes
 * names, and counts.
 *
 * <p>Case is folded in all documents or in none. Patterns are folded once for a whole index, so a
 * mix would leave some text that no pattern can match.
 */
public final class Documents {

  private final DocumentSink sink;
  private final InputOptions options;
  private final CaseChoice caseChoice;
  private final BitSet fieldsSeen = new BitSet();
  private final List<InputFormat> formats = new ArrayList<>();
  private InputFormat format = InputFormat.AUTO;
  private String input = "";
  private byte @Nullable [] file;
  private byte[] prefixedName = {};
  private int prefixLength;
  private boolean anyRecord;
  private boolean anyField;
  private boolean firstOfInput;
  private boolean folds;
  private long count;

  // The sink hears of a document with its first byte, or at its end if empty ones are kept.
  private boolean begun;
  private byte[] name = {};
  private int nameLength;
  private boolean numbered;
  private long line;

  public Documents(DocumentSink sink, InputOptions options) {
    this(sink, options, new CaseChoice(options.caseRule()));
  }

  /** Takes the choice of a collection that has other sources too. */
  public Documents(DocumentSink sink, InputOptions options, CaseChoice caseChoice) {
    this.sink = sink;
    this.options = options;
    this.caseChoice = caseChoice;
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
    anyField = false;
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

  /** Notes that a JSON line has the text field at some place among those that were given. */
  public void sawField(int field) {
    fieldsSeen.set(field);
    anyField = true;
  }

  /** Tells whether some line of the current input had one. */
  public boolean anyField() {
    return anyField;
  }

  public InputSummary summary() {
    return new InputSummary(List.copyOf(formats), folds, count, fieldsSeen);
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

  private String place() {
    return line == 0 ? input : input + ", line " + line;
  }

  private void admitFormat() {
    if (!formats.contains(format)) {
      formats.add(format);
    }
    folds = caseChoice.admit(input, FormatGuess.isSequences(format));
    sink.settleCase(folds);
  }
}
