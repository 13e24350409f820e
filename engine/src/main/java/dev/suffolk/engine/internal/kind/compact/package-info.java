/** The self-indexes that store a transform of the text, and samples of its suffix array. */
@NullMarked
package dev.suffolk.engine.internal.kind.compact;

import org.jspecify.annotations.NullMarked;
