/** Writing documents and arrays out. */
@NullMarked
package dev.suffolk.engine.internal.search.export;

import org.jspecify.annotations.NullMarked;
