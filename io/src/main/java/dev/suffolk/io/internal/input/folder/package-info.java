/** Choosing the files of a folder. */
@NullMarked
package dev.suffolk.io.internal.input.folder;

import org.jspecify.annotations.NullMarked;
