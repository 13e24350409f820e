/** The ways of choosing a sparse index's positions. */
@NullMarked
package dev.suffolk.engine.internal.sparse.select;

import org.jspecify.annotations.NullMarked;
