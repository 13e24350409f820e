/**
 * The index, its builder and the types that their calls take and return. Start at {@link
 * dev.suffolk.Index}.
 *
 * <p>Suffolk goes on the class path, not the module path, of a JVM with the flags that {@link
 * dev.suffolk.memory} lists. The heap can be small: nothing on it grows with the collection.
 *
 * <p>In every package, a builder changes and returns itself, while a {@code with} method of an
 * immutable value, such as {@link dev.suffolk.Resources#withThreads}, returns a copy. An arena is a
 * call's first argument, and resources are its last. Ranges are half-open and count from 0.
 */
@NullMarked
package dev.suffolk;

import org.jspecify.annotations.NullMarked;
