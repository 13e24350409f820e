/** Taking compression and encoding off a stream. */
@NullMarked
package dev.suffolk.io.internal.input.codec;

import org.jspecify.annotations.NullMarked;
