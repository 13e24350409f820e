package dev.suffolk.engine.internal.spi;

/**
 * The room that writing something takes, in bytes.
 *
 * @param memory about the most that it holds, beside the text and the suffix array
 * @param disk the least that its files take
 */
public record Footprint(long memory, long disk) {}
