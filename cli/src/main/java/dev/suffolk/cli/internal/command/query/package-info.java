/** The commands that ask an index. */
@NullMarked
package dev.suffolk.cli.internal.command.query;

import org.jspecify.annotations.NullMarked;
