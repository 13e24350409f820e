package dev.suffolk.io.internal.input;

/** The causes of warnings: something was left out, or read in a way that may not be meant. */
public enum Doubt {
  SIDE_FILE_LEFT_OUT("file or folder", "files or folders"),
  LINK_LEFT_OUT("link"),
  LINK_NOT_FOLLOWED("link"),
  SPECIAL_FILE_LEFT_OUT("special file"),
  VERSION_CONTROL_READ("folder"),
  INDEX_READ("folder"),
  SIDE_FILE_READ("file"),
  RAW_FILES("file"),
  LARGE_FILE_POINTER("file"),
  LIST_OF_PATHS("file"),
  EMPTY_FILE("file"),
  TRAILING_BYTES("file"),
  UNCLEAR_FORMAT("file"),
  OTHER_FORMAT("file"),
  NUL_BYTES("file"),
  NOT_UTF8("file"),
  MIXED_LINE_ENDS("line"),
  JOINED_HEADER("line"),
  NOT_SEQUENCE("line"),
  NO_TEXT_FIELD("line"),
  EQUAL_NAMES("repeated name"),
  MIXED_CASE_RULES("input"),
  UNUSED_ENCODING("file"),
  UNUSED_NAME_FIELD("file"),
  ABSENT_BYTE("pattern"),
  NO_STRAND("range");

  private final String one;
  private final String many;

  Doubt(String unit) {
    this(unit, unit + "s");
  }

  Doubt(String one, String many) {
    this.one = one;
    this.many = many;
  }

  /** Returns a count with its unit, such as "3 lines". */
  String counted(long count) {
    return count + " " + (count == 1 ? one : many);
  }
}
