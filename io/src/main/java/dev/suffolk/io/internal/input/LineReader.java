package dev.suffolk.io.internal.input;

/** Reads one document a line. */
final class LineReader {
  private LineReader() {}

  static void read(TextScanner text, byte[] prefix, Documents documents) {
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
    }
  }
}
