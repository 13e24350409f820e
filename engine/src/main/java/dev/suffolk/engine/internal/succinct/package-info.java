/** The succinct structures, laid out as docs/format/succinct.md specifies. */
@NullMarked
package dev.suffolk.engine.internal.succinct;

import org.jspecify.annotations.NullMarked;
