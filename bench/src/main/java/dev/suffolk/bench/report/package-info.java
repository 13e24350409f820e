/** Tables, CSV files and charts of results. */
@NullMarked
package dev.suffolk.bench.report;

import org.jspecify.annotations.NullMarked;
