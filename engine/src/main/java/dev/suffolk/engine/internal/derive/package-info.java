/** Arrays that follow from a text and its suffix array, and the checks of them. */
@NullMarked
package dev.suffolk.engine.internal.derive;

import org.jspecify.annotations.NullMarked;
