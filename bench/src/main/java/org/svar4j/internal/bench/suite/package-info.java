/** The benchmark suite, bench/run. */
@NullMarked
package org.svar4j.internal.bench.suite;

import org.jspecify.annotations.NullMarked;
