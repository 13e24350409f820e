/** Building and querying shard sets on Apache Spark. */
@NullMarked
package dev.suffolk.spark;

import org.jspecify.annotations.NullMarked;
