/** Reads collections, patterns and ranges from files as users have them. */
@NullMarked
package dev.suffolk.io.internal.input;

import org.jspecify.annotations.NullMarked;
