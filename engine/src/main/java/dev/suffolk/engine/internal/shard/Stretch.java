package dev.suffolk.engine.internal.shard;

/**
 * The positions {@code [from, to)} of the text before a shard, which one walk crosses backwards.
 *
 * @param rank that of the suffix at {@code to} among the shard's
 */
record Stretch(long from, long to, long rank) {}
