package dev.suffolk.io.internal.input.format;

import dev.suffolk.io.internal.input.text.TextScanner;

/** Reads one document a line. */
public final class LineReader {
  private LineReader() {}

  public static void read(TextScanner text, byte[] prefix, Documents documents) {
    while (text.peek() != TextScanner.END) {
      documents.beginLine(prefix, text.beginRecord());
      while (text.peek() != '\n') {
        int end = text.lineEnd();
        documents.append(text.buffer, text.position, end);
        text.position = end;
        text.madeUse();
      }
      if (documents.end()) {
        text.madeUse();
      }
      text.endLine();
      text.takeShortcuts();
    }
  }
}
