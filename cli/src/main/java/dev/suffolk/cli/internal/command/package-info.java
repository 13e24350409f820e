/** What the commands have in common. */
@NullMarked
package dev.suffolk.cli.internal.command;

import org.jspecify.annotations.NullMarked;
