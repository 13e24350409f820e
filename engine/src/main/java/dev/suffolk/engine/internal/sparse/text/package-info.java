/** The text of plain bytes that the sparse algorithms read, and their scratch arrays. */
@NullMarked
package dev.suffolk.engine.internal.sparse.text;

import org.jspecify.annotations.NullMarked;
