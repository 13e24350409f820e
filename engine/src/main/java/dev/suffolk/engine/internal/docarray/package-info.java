/** The ways to compute a document array. */
@NullMarked
package dev.suffolk.engine.internal.docarray;

import org.jspecify.annotations.NullMarked;
