/** The regression gate, bench/gate. */
@NullMarked
package org.svar4j.internal.bench.gate;

import org.jspecify.annotations.NullMarked;
