/** Finds the windows of a fixed length that occur more than once in a collection. */
@NullMarked
package dev.suffolk.engine.internal.search.repeats;

import org.jspecify.annotations.NullMarked;
