/** Sorting a collection that doesn't fit in memory, a partition at a time. */
@NullMarked
package dev.suffolk.engine.internal.construct.external;

import org.jspecify.annotations.NullMarked;
