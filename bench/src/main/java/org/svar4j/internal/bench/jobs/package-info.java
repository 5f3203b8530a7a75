/** Whole jobs through the public API, and the simulated data that some of them use. */
@NullMarked
package org.svar4j.internal.bench.jobs;

import org.jspecify.annotations.NullMarked;
