/** BM25, and the best k documents. */
@NullMarked
package dev.suffolk.engine.internal.score;

import org.jspecify.annotations.NullMarked;
