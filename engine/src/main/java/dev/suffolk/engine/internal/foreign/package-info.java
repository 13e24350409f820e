/** Work on the headerless arrays that other tools write. */
@NullMarked
package dev.suffolk.engine.internal.foreign;

import org.jspecify.annotations.NullMarked;
