package dev.suffolk.engine.internal.search.documents;

import java.util.List;

/**
 * What a search by BM25 looks for, and how many documents it returns.
 *
 * @param byWords whether it looks for the whole words in the terms, or for the terms as substrings
 */
public record Terms(List<byte[]> list, boolean byWords, long top) {}
