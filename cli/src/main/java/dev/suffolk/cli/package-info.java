/** The entry point of the suffolk command. */
@NullMarked
package dev.suffolk.cli;

import org.jspecify.annotations.NullMarked;
