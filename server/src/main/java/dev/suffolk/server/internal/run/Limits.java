package dev.suffolk.server.internal.run;

import java.time.Duration;

/**
 * The limits on queries that a server's owner chooses.
 *
 * @param timeout from a query's arrival to its answer, with any time that it waits
 * @param costlyQueries how many costly queries run at once
 * @param queryMemory the bytes of native memory that each of them may hold
 * @param meter what holds them to that
 */
public record Limits(Duration timeout, int costlyQueries, long queryMemory, MemoryMeter meter) {}
