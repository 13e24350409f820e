/**
 * Search with mismatches, edits and ambiguity codes. A suffix filter finds seeds in the index and a
 * verifier turns them into hits. A pattern with too many of either is answered from the text.
 */
@NullMarked
package dev.suffolk.engine.internal.search.inexact;

import org.jspecify.annotations.NullMarked;
