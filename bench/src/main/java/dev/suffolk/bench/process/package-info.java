/** Whole processes, side by side with peers. */
@NullMarked
package dev.suffolk.bench.process;

import org.jspecify.annotations.NullMarked;
