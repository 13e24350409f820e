/** Karp-Rabin fingerprints, and the LCP queries that they answer. */
@NullMarked
package dev.suffolk.engine.internal.sparse.fingerprint;

import org.jspecify.annotations.NullMarked;
