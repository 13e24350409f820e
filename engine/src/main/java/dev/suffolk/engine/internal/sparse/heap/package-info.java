/** The sparse position heap. */
@NullMarked
package dev.suffolk.engine.internal.sparse.heap;

import org.jspecify.annotations.NullMarked;
