/** Proving without fingerprints that pairs of substrings match. */
@NullMarked
package dev.suffolk.engine.internal.sparse.verify;

import org.jspecify.annotations.NullMarked;
