package dev.suffolk.succinct;

/** How a {@link BitVector} is encoded. All but Elias-Fano hold up to 2^40 bits. */
public sealed interface BitVectorKind {
  /** Returns the uncompressed kind, which is the fastest. */
  static BitVectorKind plain() {
    return new Plain();
  }

  /** Returns the hybrid kind with 16 blocks a superblock and select tables of n / 128 bits. */
  static BitVectorKind hybrid() {
    return new Hybrid(16, 128);
  }

  /** Returns the kind of Raman, Raman and Rao, which nears the zeroth-order entropy. */
  static BitVectorKind rrr() {
    return new Rrr();
  }

  /** Returns the kind for few ones, also known as SD. */
  static BitVectorKind eliasFano() {
    return new EliasFano();
  }

  /** The bits as they are, with counts in each cache line. */
  record Plain() implements BitVectorKind {}

  /**
   * Each block of 256 bits as its minority's positions, its runs or its bits, whichever is least.
   *
   * @param blocksPerSuperblock 8, 16, 32 or 64; more is smaller and slower
   * @param selectTableDivisor each select table takes at most {@code length / selectTableDivisor}
   *     bits, or its least size of 64
   */
  record Hybrid(int blocksPerSuperblock, int selectTableDivisor) implements BitVectorKind {
    /** Checks both settings. */
    public Hybrid {
      if (Integer.bitCount(blocksPerSuperblock) != 1
          || blocksPerSuperblock < 8
          || blocksPerSuperblock > 64) {
        throw new IllegalArgumentException(
            "a superblock has 8, 16, 32 or 64 blocks, not " + blocksPerSuperblock);
      }
      if (selectTableDivisor < 1) {
        throw new IllegalArgumentException(
            "the select table's divisor must be positive, not " + selectTableDivisor);
      }
    }
  }

  /** Each block of 63 bits as its number of ones and its index among such blocks. */
  record Rrr() implements BitVectorKind {}

  /** The positions of the ones as an Elias-Fano sequence. */
  record EliasFano() implements BitVectorKind {}
}
