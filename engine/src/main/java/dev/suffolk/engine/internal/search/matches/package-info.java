/** Super-maximal exact matches between queries and a collection. */
@NullMarked
package dev.suffolk.engine.internal.search.matches;

import org.jspecify.annotations.NullMarked;
