package dev.suffolk.engine.internal.sort.pfp;

import org.agrona.UnsafeApi;

/** Hashes and compares bytes at trusted addresses, a word at a time, and reads none beside them. */
final class Bytes {
  /** 2^64 over the golden ratio, which spreads the bits of a word into its product's highest. */
  static final long MULTIPLIER = 0x9E37_79B9_7F4A_7C15L;

  private Bytes() {}

  static long hash(long address, long size) {
    long hash = size;
    long at = 0;
    for (; at + Long.BYTES <= size; at += Long.BYTES) {
      hash = mix(hash, UnsafeApi.getLong(address + at));
    }
    if (at > 0) {
      return mix(hash, UnsafeApi.getLong(address + size - Long.BYTES)) * MULTIPLIER;
    }
    for (; at < size; at++) {
      hash = mix(hash, UnsafeApi.getByte(address + at));
    }
    return hash * MULTIPLIER;
  }

  /** Returns how many of {@code most} bytes agree from two addresses on. */
  static long commonPrefix(long left, long right, long most) {
    long at = 0;
    for (; at + Long.BYTES <= most; at += Long.BYTES) {
      long difference = UnsafeApi.getLong(left + at) ^ UnsafeApi.getLong(right + at);
      if (difference != 0) {
        return at + Long.numberOfTrailingZeros(difference) / Byte.SIZE;
      }
    }
    if (at > 0 && wordBefore(left + most) == wordBefore(right + most)) {
      return most;
    }
    while (at < most && UnsafeApi.getByte(left + at) == UnsafeApi.getByte(right + at)) {
      at++;
    }
    return at;
  }

  /** Returns how many of {@code most} bytes agree before two addresses. */
  static long commonSuffix(long left, long right, long most) {
    long at = 0;
    for (; at + Long.BYTES <= most; at += Long.BYTES) {
      long difference = wordBefore(left - at) ^ wordBefore(right - at);
      if (difference != 0) {
        return at + Long.numberOfLeadingZeros(difference) / Byte.SIZE;
      }
    }
    while (at < most && UnsafeApi.getByte(left - at - 1) == UnsafeApi.getByte(right - at - 1)) {
      at++;
    }
    return at;
  }

  private static long wordBefore(long address) {
    return UnsafeApi.getLong(address - Long.BYTES);
  }

  private static long mix(long hash, long word) {
    return Long.rotateLeft((hash ^ word) * MULTIPLIER, 29);
  }
}
