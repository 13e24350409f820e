/** Words, packed fields and the stored layout that all succinct structures share. */
@NullMarked
package dev.suffolk.engine.internal.succinct.bits;

import org.jspecify.annotations.NullMarked;
