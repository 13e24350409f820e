/** One level of the suffix sorter's recursion, and its LMS positions. */
@NullMarked
package dev.suffolk.engine.internal.sort.lms;

import org.jspecify.annotations.NullMarked;
