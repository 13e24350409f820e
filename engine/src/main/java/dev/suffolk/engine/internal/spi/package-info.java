/** The seams between the layers: sorted rows, kinds and parts, and the search cursor. */
@NullMarked
package dev.suffolk.engine.internal.spi;

import org.jspecify.annotations.NullMarked;
