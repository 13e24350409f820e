/** Reading documents, patterns and ranges from files and streams. */
@NullMarked
package dev.suffolk.io.internal.input.source;

import org.jspecify.annotations.NullMarked;
