/** The workings of the engine. Nothing here or below is API. */
@NullMarked
package dev.suffolk.engine.internal;

import org.jspecify.annotations.NullMarked;
