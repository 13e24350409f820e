/** Options that several commands share. */
@NullMarked
package dev.suffolk.cli.internal.options;

import org.jspecify.annotations.NullMarked;
