/** The codes and inner loops that the algorithms share. */
@NullMarked
package dev.suffolk.engine.internal.kernel;

import org.jspecify.annotations.NullMarked;
