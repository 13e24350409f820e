package dev.suffolk.engine.internal.kernel;

/** The two codes that every text reserves, below those of its letters. */
public final class Symbols {
  /** Ends the text, and occurs nowhere else. */
  public static final int TERMINATOR = 0;

  /** Ends a document. Separators sort by position, so no two are equal. */
  public static final int SEPARATOR = 1;

  /** The lowest code of a letter. */
  public static final int FIRST_LETTER = 2;

  private Symbols() {}
}
