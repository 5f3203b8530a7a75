/** Identified draws, recomputed on demand, whichever sampler found them. */
@NullMarked
package org.svar4j.internal.models.draws;

import org.jspecify.annotations.NullMarked;
