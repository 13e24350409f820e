/** The ways of searching that several kinds share. */
@NullMarked
package dev.suffolk.engine.internal.kind.cursor;

import org.jspecify.annotations.NullMarked;
