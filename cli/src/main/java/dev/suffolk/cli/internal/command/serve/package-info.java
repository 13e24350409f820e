/** The serve command, and the query commands as its routes. */
@NullMarked
package dev.suffolk.cli.internal.command.serve;

import org.jspecify.annotations.NullMarked;
