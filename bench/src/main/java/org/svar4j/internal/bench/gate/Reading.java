package org.svar4j.internal.bench.gate;

/**
 * What was measured for one check, all of it for one draw.
 *
 * @param ratio the median over the rounds of the baseline's time divided by ours
 */
record Reading(double ourNanos, double baselineNanos, double ratio, double bytes) {}
