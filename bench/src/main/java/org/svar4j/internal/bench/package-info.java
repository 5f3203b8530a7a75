/** What the benchmark suite and the gate share. */
@NullMarked
package org.svar4j.internal.bench;

import org.jspecify.annotations.NullMarked;
