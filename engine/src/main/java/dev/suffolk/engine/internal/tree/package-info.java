/** The suffix tree as intervals of the LCP array. Not API. */
@NullMarked
package dev.suffolk.engine.internal.tree;

import org.jspecify.annotations.NullMarked;
