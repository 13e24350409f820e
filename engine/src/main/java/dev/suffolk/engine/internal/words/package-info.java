/** An inverted index of words, and the search by BM25 that skips through it. */
@NullMarked
package dev.suffolk.engine.internal.words;

import org.jspecify.annotations.NullMarked;
