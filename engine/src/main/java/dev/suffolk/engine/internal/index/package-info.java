/** What all kinds of index share, and the interface that each one implements. Not API. */
@NullMarked
package dev.suffolk.engine.internal.index;

import org.jspecify.annotations.NullMarked;
