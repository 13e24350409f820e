/** From documents to a stored index. Not API. */
@NullMarked
package dev.suffolk.engine.internal.build;

import org.jspecify.annotations.NullMarked;
