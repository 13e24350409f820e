/** The folder of an index: its manifest, its parts and their atomic replacement. Not API. */
@NullMarked
package dev.suffolk.io.internal.store;

import org.jspecify.annotations.NullMarked;
