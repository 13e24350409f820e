package dev.suffolk.engine.internal.sparse.select;

/** Which positions a sparse index holds: those that follow a rule, or those of a list. */
public sealed interface Selection permits Rule, PositionList {
  /** Returns it as its option would give it, without the dashes. */
  String describe();

  /** Returns a value that equal selections share. */
  default Object key() {
    return describe();
  }
}
