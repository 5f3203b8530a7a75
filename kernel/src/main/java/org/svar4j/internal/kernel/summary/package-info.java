/** Weighted quantiles and means in fixed space, which merge to the same bits in any order. */
@NullMarked
package org.svar4j.internal.kernel.summary;

import org.jspecify.annotations.NullMarked;
