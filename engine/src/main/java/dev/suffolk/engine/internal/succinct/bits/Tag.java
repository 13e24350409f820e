package dev.suffolk.engine.internal.succinct.bits;

import dev.suffolk.io.internal.part.PartReader;

/** The number that starts each stored structure, and says what it is. */
public enum Tag {
  PLAIN(1, "a bitvector"),
  HYBRID(2, "a bitvector"),
  RRR(3, "a bitvector"),
  ELIAS_FANO_BITS(4, "a bitvector"),
  PACKED_ARRAY(5, "a packed array"),
  ELIAS_FANO_SEQUENCE(6, "a sorted sequence"),
  ELIAS_DELTA_SEQUENCE(7, "a sorted sequence"),
  PLCP(8, "a PLCP array"),
  CODE_TREE(9, "a wavelet tree"),
  MATRIX(10, "a wavelet tree"),
  SPARSE_TABLE(11, "a range-minimum structure"),
  SUCCINCT_MINIMUM(12, "a range-minimum structure");

  final int number;
  private final String description;

  Tag(int number, String description) {
    this.number = number;
    this.description = description;
  }

  /** Reads a tag, which must be one of some that share a description. */
  public static Tag read(PartReader reader, Tag... allowed) {
    long number = reader.readLong();
    for (Tag tag : allowed) {
      if (tag.number == number) {
        return tag;
      }
    }
    String found = "an unknown structure";
    for (Tag tag : values()) {
      found = tag.number == number ? tag.description : found;
    }
    throw reader.corrupt("it holds " + found + " where " + allowed[0].description + " belongs");
  }
}
