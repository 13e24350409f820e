/** The LCP array, stored in row order or compressed in text order. */
@NullMarked
package dev.suffolk.engine.internal.part.lcp;

import org.jspecify.annotations.NullMarked;
