package dev.suffolk.cli.internal.console;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;

/**
 * Shows the control characters of results as escapes, so that a document or a name can't move the
 * cursor, clear the screen or set the clipboard. The form is JSON's, which keeps JSON valid.
 */
final class TerminalText extends FilterOutputStream {
  /** UTF-8 spells the controls U+0080 to U+009F as this byte and then their own. */
  private static final int LEAD = 0xC2;

  private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
  private boolean afterLead;
  private int continuations;

  TerminalText(OutputStream terminal) {
    super(terminal);
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    shown.reset();
    for (int i = offset; i < offset + length; i++) {
      int next = bytes[i] & 0xFF;
      boolean continues = continuations > 0 && (next & 0xC0) == 0x80;
      boolean control =
          Character.isISOControl(next) && next != '\n' && next != '\t' && (afterLead || !continues);
      if (afterLead && !(control && continues)) {
        shown.write(LEAD);
      }
      if (control) {
        shown.writeBytes(("\\u" + HexFormat.of().toHexDigits((char) next)).getBytes(US_ASCII));
      } else if (next != LEAD) {
        shown.write(next);
      }
      afterLead = next == LEAD;
      continuations =
          continues
              ? continuations - 1
              : Math.max(0, Integer.numberOfLeadingZeros(~next << 24) - 1);
    }
    shown.writeTo(out);
  }
}
