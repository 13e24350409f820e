/** The suffix tree, as intervals of the LCP array. */
@NullMarked
package dev.suffolk.engine.internal.search.tree;

import org.jspecify.annotations.NullMarked;
