/** What a query takes and gives, which its command and its route share. */
@NullMarked
package dev.suffolk.server.internal.definition;

import org.jspecify.annotations.NullMarked;
