/** The kernels' workloads: each does one piece of work our way and the baseline's way. */
@NullMarked
package org.svar4j.internal.bench.kernels;

import org.jspecify.annotations.NullMarked;
