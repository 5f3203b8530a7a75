/** Inequalities over the cells of a batch, and their evaluation. */
@NullMarked
package org.svar4j.internal.kernel.inequality;

import org.jspecify.annotations.NullMarked;
