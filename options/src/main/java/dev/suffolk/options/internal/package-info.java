/**
 * The options that {@code suffolk build} and the Spark job share, and the forms of their values.
 */
@NullMarked
package dev.suffolk.options.internal;

import org.jspecify.annotations.NullMarked;
