/** The ways of building an index. Each plans its room and yields sorted rows. */
@NullMarked
package dev.suffolk.engine.internal.construct;

import org.jspecify.annotations.NullMarked;
