/** The commands, their shared options, and what they print. */
@NullMarked
package dev.suffolk.cli.internal;

import org.jspecify.annotations.NullMarked;
