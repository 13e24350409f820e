/** Measures the reading of inputs. */
@NullMarked
package dev.suffolk.bench.input;

import org.jspecify.annotations.NullMarked;
