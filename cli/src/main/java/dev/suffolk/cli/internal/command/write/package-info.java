/** The commands that write an index or an array. */
@NullMarked
package dev.suffolk.cli.internal.command.write;

import org.jspecify.annotations.NullMarked;
