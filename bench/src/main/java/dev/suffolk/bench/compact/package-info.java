/** Compact indexes: their size, their speed beside SDSL, and their memory under load. */
@NullMarked
package dev.suffolk.bench.compact;

import org.jspecify.annotations.NullMarked;
