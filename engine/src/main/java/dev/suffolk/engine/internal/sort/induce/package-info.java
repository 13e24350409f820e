/** Induced sorting: the order of all suffixes from that of the LMS suffixes. */
@NullMarked
package dev.suffolk.engine.internal.sort.induce;

import org.jspecify.annotations.NullMarked;
