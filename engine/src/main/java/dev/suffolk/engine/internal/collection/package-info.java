/** A collection's alphabet, boundaries and names, and how its documents are gathered. */
@NullMarked
package dev.suffolk.engine.internal.collection;

import org.jspecify.annotations.NullMarked;
