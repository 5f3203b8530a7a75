/** Least squares, and the distributions that reduced forms are drawn from. */
@NullMarked
package org.svar4j.internal.models.reducedform;

import org.jspecify.annotations.NullMarked;
