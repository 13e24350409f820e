package dev.suffolk.engine.internal.search.documents;

/** Some bytes of a document, and the offset of the first. */
@SuppressWarnings("ArrayRecordComponent") // It only carries the array to a public value.
public record Passage(long start, byte[] bytes) {}
