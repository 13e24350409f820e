/** The part that holds an inverted index of words. */
@NullMarked
package dev.suffolk.engine.internal.part.words;

import org.jspecify.annotations.NullMarked;
