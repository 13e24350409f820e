package dev.suffolk.server.internal.definition;

/** A member of the JSON object that a query prints for each result. */
public record Member(String name, ValueType type, boolean always, String description) {
  public static Member text(String name, String description) {
    return new Member(name, ValueType.STRING, true, description);
  }

  public static Member integer(String name, String description) {
    return new Member(name, ValueType.INTEGER, true, description);
  }

  public static Member number(String name, String description) {
    return new Member(name, ValueType.NUMBER, true, description);
  }

  /** Returns this member as one that only some options or some kinds of index give. */
  public Member sometimes() {
    return new Member(name, type, false, description);
  }
}
