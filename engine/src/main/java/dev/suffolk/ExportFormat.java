package dev.suffolk;

/** How an exported array is written. Binary forms are little-endian and have no header. */
public enum ExportFormat {
  /** Four bytes an entry unless eight are needed. The BWT and the text take one byte. */
  BINARY,
  /** Four bytes an entry. */
  BINARY_32,
  /** Eight bytes an entry. */
  BINARY_64,
  /** One decimal number a line. */
  DECIMAL
}
