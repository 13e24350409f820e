/** The kind of index that stores its text and suffix array as they are. */
@NullMarked
package dev.suffolk.engine.internal.kind.full;

import org.jspecify.annotations.NullMarked;
