/** The kinds of index that hold only chosen positions. */
@NullMarked
package dev.suffolk.engine.internal.kind.sparse;

import org.jspecify.annotations.NullMarked;
