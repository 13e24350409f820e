package dev.suffolk.io.internal.input.source;

import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.format.Residues;
import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.io.internal.input.text.TextScanner;
import java.io.InputStream;

/**
 * How one text is parsed, as its start and the options decide.
 *
 * @param asGiven whether the user named the format, and so takes what the text holds
 * @param nucleotides whether it is FASTA that starts with nucleotides
 */
record Parsing(InputFormat format, boolean asGiven, boolean nucleotides, boolean returnsEndLines) {
  static Parsing of(InputFormat format, InputFormat given, Lookahead head) {
    return new Parsing(
        format,
        given != InputFormat.AUTO,
        format == InputFormat.FASTA && Residues.of(head, 1) == Residues.NUCLEOTIDES,
        TextScanner.returnsEndLines(head));
  }

  TextScanner scanner(String name, InputStream bytes, Reading reading) {
    TextScanner text = new TextScanner(name, bytes, reading, returnsEndLines);
    if (format == InputFormat.JSONL || (format == InputFormat.LINES && !asGiven)) {
      text.requireUtf8();
    }
    return text;
  }
}
