/** Chooses a sampler and runs it. */
@NullMarked
package org.svar4j.internal.models.sampling;

import org.jspecify.annotations.NullMarked;
