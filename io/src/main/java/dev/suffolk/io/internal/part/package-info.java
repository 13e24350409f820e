/** The envelope that every stored file shares. Not API. */
@NullMarked
package dev.suffolk.io.internal.part;

import org.jspecify.annotations.NullMarked;
