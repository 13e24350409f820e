/** The Burrows-Wheeler transform, stored as it is. */
@NullMarked
package dev.suffolk.engine.internal.part.bwt;

import org.jspecify.annotations.NullMarked;
