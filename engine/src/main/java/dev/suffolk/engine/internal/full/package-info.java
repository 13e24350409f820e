/** The full index: the text and its suffix array, stored as they are. Not API. */
@NullMarked
package dev.suffolk.engine.internal.full;

import org.jspecify.annotations.NullMarked;
