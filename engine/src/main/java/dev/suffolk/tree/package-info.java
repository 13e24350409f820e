/** The suffix tree of an index, sparse or not. */
@NullMarked
package dev.suffolk.tree;

import org.jspecify.annotations.NullMarked;
