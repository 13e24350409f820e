package dev.suffolk.server.internal.definition;

/** The JSON type of a parameter or of a result's member. */
public enum ValueType {
  STRING,
  INTEGER,
  NUMBER,
  BOOLEAN
}
