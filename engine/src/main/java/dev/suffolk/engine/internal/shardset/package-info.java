/**
 * Shard sets: stored folders of indexes that answer as one. The temporary pieces of one index that
 * outgrows memory are in {@link dev.suffolk.engine.internal.shard}.
 */
@NullMarked
package dev.suffolk.engine.internal.shardset;

import org.jspecify.annotations.NullMarked;
