/** Range minimum queries. */
@NullMarked
package dev.suffolk.engine.internal.succinct.rmq;

import org.jspecify.annotations.NullMarked;
