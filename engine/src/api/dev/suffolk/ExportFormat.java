// Written by .ci/RenewApi.java.
package dev.suffolk;

public enum ExportFormat {
  BINARY,
  BINARY_32,
  BINARY_64,
  DECIMAL;
}
