package dev.suffolk.io.internal.input;

import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.Reading.Doubt;
import java.util.ArrayList;
import java.util.List;

/**
 * Stands between the readers and a sink: folds case, drops empty documents if asked, and counts.
 *
 * <p>Case is folded in all documents or in none. Patterns are folded once for a whole index, so a
 * mix would leave some text that no pattern can match.
 */
final class Documents {
  private static final long NAMED = -1;

  private final DocumentSink sink;
  private final InputOptions options;
  private final Reading reading;
  private final List<InputFormat> formats = new ArrayList<>();
  private InputFormat format = InputFormat.AUTO;
  private String input = "";
  private boolean firstOfInput;
  private boolean folds;
  private long count;

  // The sink hears of a document with its first byte, or at its end if empty ones are kept.
  private boolean begun;
  private byte[] name = {};
  private int nameLength;
  private long line;

  Documents(DocumentSink sink, InputOptions options, Reading reading) {
    this.sink = sink;
    this.options = options;
    this.reading = reading;
  }

  void beginInput(String input, InputFormat format) {
    this.input = input;
    this.format = format;
    firstOfInput = true;
  }

  /** Starts a document. The name's array must not change until it ends. */
  void begin(byte[] name, int nameLength) {
    this.name = name;
    this.nameLength = nameLength;
    line = NAMED;
  }

  void beginLine(byte[] prefix, long line) {
    name = prefix;
    this.line = line;
  }

  /** Adds bytes, which may be folded where they are. */
  void append(byte[] bytes, int from, int to) {
    if (from == to) {
      return;
    }
    if (!begun) {
      announce();
    }
    if (folds) {
      Words.toUpperCase(bytes, from, to);
    }
    sink.append(bytes, from, to - from);
  }

  /** Ends a document, and tells whether it was kept. */
  boolean end() {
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

  InputSummary summary() {
    return new InputSummary(List.copyOf(formats), folds, count);
  }

  private void announce() {
    if (firstOfInput) {
      firstOfInput = false;
      admitFormat();
    }
    begun = true;
    if (line == NAMED) {
      sink.begin(name, nameLength);
    } else {
      sink.beginLine(name, line);
    }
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
      reading.warn(
          Doubt.MIXED_CASE_RULES,
          input
              + (folds ? " is folded to upper case" : " keeps its case")
              + ", like the inputs before it; choose for all with --keep-case or --ignore-case");
    }
  }
}
