package dev.suffolk.engine.internal.search.matches;

import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Segment;

/** The bytes of a query, on the heap or off it. */
public interface QueryText {
  int length();

  byte at(int offset);

  static QueryText of(byte[] bytes) {
    return new QueryText() {
      @Override
      public int length() {
        return bytes.length;
      }

      @Override
      public byte at(int offset) {
        return bytes[offset];
      }
    };
  }

  static QueryText of(Segment bytes) {
    if (bytes.size() >= Integer.MAX_VALUE) {
      throw new BadInputException("a query is past the limit of 2^31 - 2 bytes");
    }
    return new QueryText() {
      @Override
      public int length() {
        return (int) bytes.size();
      }

      @Override
      public byte at(int offset) {
        return bytes.getByte(offset);
      }
    };
  }
}
