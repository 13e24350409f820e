/** Sorts the suffixes of a repetitive text by prefix-free parsing, into long phrases. */
@NullMarked
package dev.suffolk.engine.internal.sort.pfp;

import org.jspecify.annotations.NullMarked;
