/** Time and workspace of the ways to compute a document array. */
@NullMarked
package dev.suffolk.bench.workspace;

import org.jspecify.annotations.NullMarked;
