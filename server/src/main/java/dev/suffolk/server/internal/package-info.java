/** The HTTP server behind {@code suffolk serve}. docs/server.md describes it. */
@NullMarked
package dev.suffolk.server.internal;

import org.jspecify.annotations.NullMarked;
