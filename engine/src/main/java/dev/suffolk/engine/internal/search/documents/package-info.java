/** Listing, counting and ranking the documents that hold a pattern. */
@NullMarked
package dev.suffolk.engine.internal.search.documents;

import org.jspecify.annotations.NullMarked;
