/** Document retrieval by substrings: listing, counting, and the best by frequency or BM25. */
@NullMarked
package dev.suffolk.engine.internal.ranking;

import org.jspecify.annotations.NullMarked;
