/** Arguments, results, progress and messages. */
@NullMarked
package dev.suffolk.cli.internal.console;

import org.jspecify.annotations.NullMarked;
