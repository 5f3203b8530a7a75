/** The JMH benchmarks. */
@NullMarked
package org.svar4j.internal.bench.jmh;

import org.jspecify.annotations.NullMarked;
