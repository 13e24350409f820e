/** Off-heap segments, the arenas that own them, and integer arrays over them. */
@NullMarked
package dev.suffolk.memory;

import org.jspecify.annotations.NullMarked;
