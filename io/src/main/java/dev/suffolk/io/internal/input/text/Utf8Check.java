package dev.suffolk.io.internal.input.text;

/** Checks that a stream is UTF-8, piece by piece, by the byte ranges of RFC 3629. */
final class Utf8Check {
  private int owed;
  private int lowest;
  private int highest;

  /** Tells whether the last piece ended within a character. */
  boolean withinCharacter() {
    return owed > 0;
  }

  /** Returns the index of the first byte that breaks the rules, or -1. */
  int firstInvalid(byte[] bytes, int from, int to) {
    int i = from;
    while (i < to) {
      if (owed == 0 && i < to - 7 && ByteLanes.notAscii(ByteLanes.get(bytes, i)) == 0) {
        i += Long.BYTES;
      } else if (accept(bytes[i] & 0xFF)) {
        i++;
      } else {
        return i;
      }
    }
    return -1;
  }

  private boolean accept(int next) {
    if (owed > 0) {
      boolean inRange = next >= lowest && next <= highest;
      owed--;
      lowest = 0x80;
      highest = 0xBF;
      return inRange;
    }
    return next < 0x80 || acceptLead(next);
  }

  private boolean acceptLead(int lead) {
    owed = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    return lead >= 0xC2 && lead <= 0xF4;
  }
}
