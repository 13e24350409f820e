package dev.suffolk.engine.internal.sparse;

/** Which positions a sparse index holds: those that follow a rule, or those of a list. */
public sealed interface Selection permits Rule, PositionList {}
