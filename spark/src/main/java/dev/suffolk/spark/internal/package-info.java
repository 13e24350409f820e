/** The stages of the Spark jobs. Not API. */
@NullMarked
package dev.suffolk.spark.internal;

import org.jspecify.annotations.NullMarked;
