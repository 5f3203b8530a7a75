/** A Gibbs sampler of slice steps, for restrictions too tight for accept-reject. */
@NullMarked
package org.svar4j.internal.models.chain;

import org.jspecify.annotations.NullMarked;
