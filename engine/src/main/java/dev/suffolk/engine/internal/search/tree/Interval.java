package dev.suffolk.engine.internal.search.tree;

/** A node as the rows {@code [first, end)} and the bytes that their suffixes share. */
record Interval(long first, long end, long depth) {}
