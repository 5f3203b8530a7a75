/** Means and quantiles of statistics over all the draws of a run. */
@NullMarked
package org.svar4j.internal.models.summary;

import org.jspecify.annotations.NullMarked;
