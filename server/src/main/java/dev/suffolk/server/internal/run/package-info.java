/** Keeps indexes open, and runs queries on them within limits. It knows nothing of Jetty. */
@NullMarked
package dev.suffolk.server.internal.run;

import org.jspecify.annotations.NullMarked;
