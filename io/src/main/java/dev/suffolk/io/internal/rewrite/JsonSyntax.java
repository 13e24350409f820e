package dev.suffolk.io.internal.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;

/**
 * Finds the top-level text fields in a line of JSON, and counts their bytes as the first reading
 * decoded and joined them. A parser is no help here, since the escapes that stay must keep their
 * spelling.
 */
final class JsonSyntax implements RecordSyntax {
  private final CopyingScanner text;
  private final List<String> fields;
  private final ByteArrayOutputStream name = new ByteArrayOutputStream();

  JsonSyntax(CopyingScanner text, List<String> fields) {
    this.text = text;
    this.fields = fields;
  }

  @Override
  public void enter() throws IOException {
    enterValue(0);
  }

  @Override
  public void pass(long bytes) throws IOException {
    long left = bytes - text.passUntil('\\', '"', bytes);
    while (left > 0) {
      if (isAtEnd()) {
        // The line feed between two values stands for all that lies between them, which stays.
        boolean dropping = text.drop(false);
        text.take();
        enterValue(1);
        text.drop(dropping);
        left--;
      } else {
        left -= text.takeEscape().length;
      }
      left -= text.passUntil('\\', '"', left);
    }
    if (left != 0) {
      throw new RecordMismatch();
    }
  }

  @Override
  public boolean isAtEnd() throws IOException {
    return text.peek(0) == '"';
  }

  /** Moves from some depth of nesting to the first byte of the next string of a text field. */
  private void enterValue(int startDepth) throws IOException {
    int depth = startDepth;
    boolean nameIsNext = false;
    boolean inField = false;
    while (true) {
      switch (text.take()) {
        case '"' -> {
          if (inField) {
            return;
          }
          inField = nameIsNext && fields.contains(takeName());
          passString();
          nameIsNext = false;
        }
        case '{', '[' -> nameIsNext = ++depth == 1;
        case '}', ']' -> depth--;
        case ',' -> {
          nameIsNext = depth == 1;
          inField = false;
        }
        default -> {}
      }
    }
  }

  private String takeName() throws IOException {
    name.reset();
    while (!isAtEnd()) {
      if (text.peek(0) == '\\') {
        name.writeBytes(text.takeEscape());
      } else {
        name.write(text.take());
      }
    }
    return name.toString(UTF_8);
  }

  private void passString() throws IOException {
    text.passUntil('\\', '"', Long.MAX_VALUE);
    while (text.take() == '\\') {
      text.take();
      text.passUntil('\\', '"', Long.MAX_VALUE);
    }
  }
}
