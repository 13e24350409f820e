/** LCP queries and suffix sorting on any read-only bytes, in space that follows the positions. */
@NullMarked
package dev.suffolk.sparse;

import org.jspecify.annotations.NullMarked;
