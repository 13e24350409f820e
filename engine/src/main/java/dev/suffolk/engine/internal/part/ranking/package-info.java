/** The part that lists, counts and ranks documents without visiting every occurrence. */
@NullMarked
package dev.suffolk.engine.internal.part.ranking;

import org.jspecify.annotations.NullMarked;
