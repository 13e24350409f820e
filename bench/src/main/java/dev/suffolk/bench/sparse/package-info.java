/** Time and memory of sparse indexes. */
@NullMarked
package dev.suffolk.bench.sparse;

import org.jspecify.annotations.NullMarked;
