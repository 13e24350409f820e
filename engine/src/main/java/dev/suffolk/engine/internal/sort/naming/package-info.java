/** Naming LMS substrings, which reduces a text to a shorter one. */
@NullMarked
package dev.suffolk.engine.internal.sort.naming;

import org.jspecify.annotations.NullMarked;
