/** Sorts a collection a shard at a time, and interleaves the shards on the disk. */
@NullMarked
package dev.suffolk.engine.internal.shard;

import org.jspecify.annotations.NullMarked;
