/** One index or a shard set behind the public types, and the list of kinds and parts. */
@NullMarked
package dev.suffolk.engine.internal.index;

import org.jspecify.annotations.NullMarked;
