/** The forms of input that a collection is read from. */
@NullMarked
package dev.suffolk.io;

import org.jspecify.annotations.NullMarked;
