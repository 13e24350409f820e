/** The Spark job beside a direct build. */
@NullMarked
package dev.suffolk.bench.spark;

import org.jspecify.annotations.NullMarked;
