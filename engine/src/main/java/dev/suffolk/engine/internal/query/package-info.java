/** Queries that work alike on every kind of index. Not API. */
@NullMarked
package dev.suffolk.engine.internal.query;

import org.jspecify.annotations.NullMarked;
