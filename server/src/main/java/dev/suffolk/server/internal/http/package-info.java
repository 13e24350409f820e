/** Reads requests, routes them and writes answers. */
@NullMarked
package dev.suffolk.server.internal.http;

import org.jspecify.annotations.NullMarked;
