/**
 * Sorts suffixes by scattering from the sorted phrases, in windows of rows and without the text.
 */
@NullMarked
package dev.suffolk.engine.internal.sort.scatter;

import org.jspecify.annotations.NullMarked;
