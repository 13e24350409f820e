/** The files of a shard set, and its build on one machine. */
@NullMarked
package dev.suffolk.engine.internal.index.shardset;

import org.jspecify.annotations.NullMarked;
