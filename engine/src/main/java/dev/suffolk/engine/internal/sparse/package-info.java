/** Indexes of chosen positions, in space that follows their number. Not API. */
@NullMarked
package dev.suffolk.engine.internal.sparse;

import org.jspecify.annotations.NullMarked;
