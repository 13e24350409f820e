/** Document retrieval against Lucene, against locating, and its ways against each other. */
@NullMarked
package dev.suffolk.bench.retrieval;

import org.jspecify.annotations.NullMarked;
