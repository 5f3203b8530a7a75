/** Samplers of independent draws: accept-reject and its exact shortcuts. */
@NullMarked
package org.svar4j.internal.models.independent;

import org.jspecify.annotations.NullMarked;
