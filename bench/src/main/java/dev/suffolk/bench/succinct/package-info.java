/** Space and time of the succinct structures, beside Sux4J and SDSL on the same bits. */
@NullMarked
package dev.suffolk.bench.succinct;

import org.jspecify.annotations.NullMarked;
