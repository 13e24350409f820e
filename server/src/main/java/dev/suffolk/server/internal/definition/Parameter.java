package dev.suffolk.server.internal.definition;

/** An option or an argument of a query, under the name that a request gives it. */
public record Parameter(
    String name, ValueType type, boolean repeats, boolean required, String description) {}
