/** Unchecked and growing memory for build kernels. Not API. */
@NullMarked
package dev.suffolk.memory.internal;

import org.jspecify.annotations.NullMarked;
