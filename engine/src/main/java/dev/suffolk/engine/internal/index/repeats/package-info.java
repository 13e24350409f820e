/**
 * Brings sorted rows to the search for repeats, from an index or from inputs that are rewritten.
 */
@NullMarked
package dev.suffolk.engine.internal.index.repeats;

import org.jspecify.annotations.NullMarked;
