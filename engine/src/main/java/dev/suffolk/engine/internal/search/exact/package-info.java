/** Finding exact patterns, and putting their hits in order. */
@NullMarked
package dev.suffolk.engine.internal.search.exact;

import org.jspecify.annotations.NullMarked;
