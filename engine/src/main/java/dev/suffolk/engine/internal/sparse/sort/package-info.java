/** Sorting chosen suffixes in memory that follows their number. */
@NullMarked
package dev.suffolk.engine.internal.sparse.sort;

import org.jspecify.annotations.NullMarked;
