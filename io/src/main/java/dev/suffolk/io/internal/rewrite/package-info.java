/** Reads lines or JSON Lines a second time, and writes them without some of their text. */
@NullMarked
package dev.suffolk.io.internal.rewrite;

import org.jspecify.annotations.NullMarked;
