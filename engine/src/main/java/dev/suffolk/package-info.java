/** The index, its builder and the types that their calls take and return. */
@NullMarked
package dev.suffolk;

import org.jspecify.annotations.NullMarked;
