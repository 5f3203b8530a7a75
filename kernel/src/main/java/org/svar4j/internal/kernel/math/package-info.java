/** Scalar functions that define the random streams bit for bit. */
@NullMarked
package org.svar4j.internal.kernel.math;

import org.jspecify.annotations.NullMarked;
