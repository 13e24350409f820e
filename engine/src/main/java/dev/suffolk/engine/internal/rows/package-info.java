/** What the sources and the consumers of sorted rows share. */
@NullMarked
package dev.suffolk.engine.internal.rows;

import org.jspecify.annotations.NullMarked;
